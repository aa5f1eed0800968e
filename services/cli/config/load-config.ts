import { dirname, resolve } from 'node:path';
import { InputError } from '../../../shared/base/errors.js';
import { mapValues } from '../../../shared/base/map-values.js';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import { type Config, configSchema } from '../../../shared/contracts/config/config.js';
import { sourceKind } from '../../../shared/contracts/config/sources.js';
import { readText } from '../../../shared/platform/read-text.js';
import { listSettings } from './settings.js';

type Tree = Record<string, unknown>;

const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null && !Array.isArray(value);

export interface ConfigSources {
  file?: string;
  env?: NodeJS.ProcessEnv;
  /** By setting name, as text. */
  flags?: Record<string, string | undefined>;
}

/** Flags overrule the environment, which overrules the file. `NAME_FILE` reads a variable's value from a file. */
export async function loadConfig({
  env = process.env,
  file = env.FAIRLEAD_CONFIG,
  flags = {},
}: ConfigSources): Promise<Config> {
  const tree = file ? await readConfigFile(file) : {};
  const settings = listSettings();
  const unknown = Object.keys(flags).find((name) => !settings.some((setting) => setting.name === name));
  if (unknown) throw new InputError(`There is no setting "${unknown}". \`fairlead config\` lists them.`);
  for (const { name, variable, fromText } of settings) {
    const secretFile = env[`${variable}_FILE`];
    const text = flags[name] ?? (env[variable] || (secretFile && (await readText(secretFile)).trim()));
    if (text !== undefined) assign(tree, name.split('.'), fromText(text));
  }
  return parseOrRefuse(
    configSchema,
    tree,
    `The configuration${file ? ` (${file}, environment and flags)` : ''} is not valid:`,
  );
}

async function readConfigFile(file: string): Promise<Tree> {
  const text = await readText(file);
  let tree: unknown;
  try {
    tree = JSON.parse(text);
  } catch (error) {
    // The parser's message quotes the text, which may hold a secret.
    const offset = /at position (\d+)/.exec(String(error))?.[1];
    throw new InputError(
      `${file}${offset ? `, line ${text.slice(0, Number(offset)).split('\n').length},` : ''} is not valid JSON.`,
    );
  }
  if (!isTree(tree)) throw new InputError(`${file} must hold a JSON object.`);
  return withPathsFrom(dirname(file), tree) as Tree;
}

/** Paths in a file count from that file, wherever the command is run. */
function withPathsFrom(folder: string, value: unknown, name = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => withPathsFrom(folder, item, name));
  if (isTree(value)) return mapValues(value, (item, key) => withPathsFrom(folder, item, name ? `${name}.${key}` : key));
  if (typeof value !== 'string' || value === '-') return value;
  const isPath =
    /^(scenario|dataDir)$|File$/.test(name) || (/^sources(\.url)?$/.test(name) && sourceKind(value) === 'file');
  return isPath ? resolve(folder, value) : value;
}

function assign(tree: Tree, [key, ...rest]: string[], value: unknown): void {
  if (!rest.length) tree[key] = value;
  else if (isTree((tree[key] ??= {}))) assign(tree[key], rest, value);
}
