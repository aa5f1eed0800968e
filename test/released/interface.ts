// Reads what a built checkout offers to programs, without starting its services.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { manifestOf, printed } from './product.js';

export const libraryOf = (root: string) =>
  import(pathToFileURL(join(root, manifestOf(root).exports['.'].default)).href);

const mapValues = (record: object, map) =>
  Object.fromEntries(Object.entries(record ?? {}).map(([key, value]) => [key, map(value, key)]));

/** The exports by kind. Types leave no trace in the build, so their names come from the entry point's source. */
export async function exportsOf(root: string) {
  const entry = join(root, manifestOf(root).exports['.'].default.replace('dist/', '').replace(/\.js$/, '.ts'));
  const types = ts
    .createSourceFile(entry, readFileSync(entry, 'utf8'), ts.ScriptTarget.Latest)
    .statements.filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => (exportClause && ts.isNamedExports(exportClause) ? [...exportClause.elements] : []))
    .map(({ name }) => [name.text, 'type']);
  const kindOf = (value) => (value.safeParse ? 'schema' : /^class\b/.test(String(value)) ? 'class' : typeof value);
  return { ...Object.fromEntries(types), ...mapValues(await libraryOf(root), kindOf) };
}

/** The entries under a heading of `--help`, each as its term and its description. */
function entriesUnder(heading: string, help: string) {
  const section = help.split('\n\n').find((text) => text.startsWith(`${heading}:`)) ?? '';
  return section
    .split(/\n {2}(?=\S)/)
    .slice(1)
    .map((entry) => {
      const [term, ...description] = entry.trim().split(/\s{2,}/);
      return { term, description: description.join(' ') };
    });
}

function choicesIn(description: string) {
  const list = /choices: ((?:"[^"]*",? ?)+)/.exec(description)?.[1];
  return list?.match(/(?<=(?:^| )")[^"]*/g);
}

function commandIn(help: string) {
  const described = entriesUnder('Arguments', help);
  const usage = help.split('\n')[0].replace('[options]', '');
  const flags = entriesUnder('Options', help).flatMap(({ term, description }) =>
    term
      .match(/(?<=^| )--?[\w-]+/g)
      .map((flag) => [flag, { takesValue: /[<[]/.test(term), choices: choicesIn(description) }]),
  );
  return {
    arguments: [...usage.matchAll(/([<[])([\w-]+)/g)].map(([, bracket, name]) => ({
      required: bracket === '<',
      choices: choicesIn(described.find(({ term }) => term === name)?.description ?? ''),
    })),
    flags: Object.fromEntries(flags),
  };
}

export async function commandsOf(root: string) {
  const help = await printed(root, '--help');
  const names = entriesUnder('Commands', help).map(({ term }) => term.split(/[ |]/)[0]);
  const commands = { fairlead: commandIn(help) };
  for (const name of names.filter((name) => name !== 'help'))
    commands[`fairlead ${name}`] = commandIn(await printed(root, name, '--help'));
  return commands;
}

/** Each setting's environment variable. */
export async function settingsOf(root: string) {
  const rows = (await printed(root, 'config', '--explain')).matchAll(/^(\S+) .*?\b(FAIRLEAD_\w+)/gm);
  return Object.fromEntries([...rows].map(([, name, variable]) => [name, variable]));
}

/** A JSON Schema with its references filled in, and without its prose or its patterns, which can't be compared. */
function shapeOf(schema, document = schema) {
  const within = (part) => shapeOf(part, document);
  if (schema.$ref) return within(resolve(schema, document));
  if (schema.allOf?.length === 1) return within(schema.allOf[0]);
  const union =
    schema.anyOf ?? schema.oneOf ?? (Array.isArray(schema.type) && schema.type.map((type) => ({ ...schema, type })));
  if (union) return { anyOf: union.map(within).flatMap((branch) => branch.anyOf ?? [branch]) };
  const { type, format, required, properties, items, additionalProperties } = schema;
  return {
    type,
    format,
    required,
    default: schema.default,
    enum: 'const' in schema ? [schema.const] : schema.enum,
    ...Object.fromEntries(Object.entries(schema).filter(([keyword]) => /^(min|max|exclusiveM)/.test(keyword))),
    properties: properties && mapValues(properties, within),
    items: items && within(items),
    additionalProperties:
      additionalProperties?.type || additionalProperties?.$ref ? within(additionalProperties) : undefined,
  };
}

const resolve = ({ $ref }, document) =>
  $ref
    .split('/')
    .slice(1)
    .reduce((part, key) => part[key], document);

/** The shape of everything that a program sends (`inputs`) or is sent (`outputs`), by where it does so. */
export async function shapesOf(root: string) {
  const [openapi, asyncapi, scenario] = await Promise.all(
    ['openapi', 'asyncapi', 'scenario'].map(async (name) => JSON.parse(await printed(root, 'spec', name))),
  );
  const inputs: Record<string, object> = { 'a scenario': shapeOf(scenario) };
  const outputs: Record<string, object> = {};
  const anonymous = (address: string) => address.replace(/\{\w+\}/g, '{}');

  for (const [path, methods] of Object.entries(openapi.paths)) {
    for (const [method, { parameters = [], requestBody, responses }] of Object.entries(methods)) {
      const route = `${method.toUpperCase()} ${anonymous(path)}`;
      const named = parameters.filter((parameter) => parameter.in !== 'path');
      const properties = Object.fromEntries(named.map(({ name, schema }) => [name, schema]));
      const required = named.filter(({ required }) => required).map(({ name }) => name);
      inputs[`${route} parameters`] = shapeOf({ type: 'object', properties, required }, openapi);
      for (const [type, { schema }] of Object.entries(requestBody?.content ?? {}))
        inputs[`${route} ${type}`] = shapeOf(schema, openapi);
      for (const [status, { content = {} }] of Object.entries(responses))
        for (const [type, { schema = {} }] of Object.entries(content))
          outputs[`${route} ${status} ${type}`] = shapeOf(schema, openapi);
    }
  }
  for (const { action, channel } of Object.values(asyncapi.operations)) {
    const { address, messages } = resolve(channel, asyncapi);
    const anyOf = Object.values(messages).map(({ payload }) => payload);
    (action === 'receive' ? inputs : outputs)[anonymous(address)] = shapeOf(anyOf[1] ? { anyOf } : anyOf[0], asyncapi);
  }
  for (const [name, value] of Object.entries(await libraryOf(root))) {
    if (!value.safeParse) continue;
    outputs[`${name}.parse()`] = shapeOf(value.toJSONSchema({ io: 'output', unrepresentable: 'any' }));
    // What a program builds for itself. The schemas of outputs only ever parse what the same release has published.
    if (/(Event|action)Schema$/.test(name))
      inputs[`${name}.parse()`] = shapeOf(value.toJSONSchema({ io: 'input', unrepresentable: 'any' }));
  }
  return { inputs, outputs };
}
