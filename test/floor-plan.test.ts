import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript';
import tseslint from 'typescript-eslint';
import { describe, expect, it } from 'vitest';
import { ROOT } from './support/cli.js';

const filesUnder = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)));

const sources = new Map(
  ['services', 'shared']
    .flatMap(filesUnder)
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => [file, readFileSync(join(ROOT, file), 'utf8')]),
);

describe('ESLint', () => {
  const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });
  const complaintsAbout = async (file: string, code: string) => {
    const [{ messages }] = await eslint.lintText(code, { filePath: join(ROOT, file) });
    return messages.map(({ message }) => message).join('\n');
  };
  const pathTo = (file: string, target: string) => `./${relative(dirname(file), target)}.js`;

  it.each([
    ['services/ingest/probe.ts', 'services/fleet/service', 'Services meet only on NATS'],
    ['services/ingest/a/b/c/probe.ts', 'services/fleet/tracking/calls/stays', 'Services meet only on NATS'],
    ['services/console/web/pages/probe.tsx', 'services/cli/main', 'Services meet only on NATS'],
    ['shared/platform/bus/probe.ts', 'services/fleet/service', 'Imports run one way'],
    ['shared/library.ts', 'services/fleet/service', 'Shared code knows no service'],
    ['shared/base/probe.ts', 'shared/geo/sphere', 'Imports run one way'],
    ['shared/core/model/rules/probe.ts', 'shared/core/solver/recover', 'Imports run one way'],
    ['shared/core/solver/hea/probe.ts', 'shared/contracts/events/inputs', 'Imports run one way'],
    ['shared/contracts/config/probe.ts', 'shared/core/hedging/weigh', 'A contract knows the model'],
    ['shared/contracts/state/probe.ts', 'shared/platform/bus/publish', 'Imports run one way'],
    ['services/planner/planning/adopt/probe.ts', 'shared/platform/bus/publish', 'This code is pure'],
    ['services/planner/planning/adopt/probe.ts', 'services/planner/replan', 'This code is pure'],
  ])('keeps %s from importing %s, in any way', async (file, target, complaint) => {
    const path = pathTo(file, target);
    for (const code of [`import '${path}';`, `export type * from '${path}';`, `await import('${path}');`])
      expect(await complaintsAbout(file, code), code).toContain(complaint);
  });

  it.each([
    ['services/cli/backtest/probe.ts', 'services/fleet/tracking/tracker'],
    ['services/fleet/tracking/calls/probe.ts', 'shared/core/model/network'],
    ['services/planner/threads/probe.ts', 'services/planner/planning/search/search'],
  ])('lets %s import %s', async (file, target) => {
    expect(await complaintsAbout(file, `import '${pathTo(file, target)}';`)).toBe('');
  });

  it.each(["import 'node:fs';", "import '@nats-io/jetstream';", 'export const now = Date.now();'])(
    'refuses %s in pure code',
    async (code) => {
      expect(await complaintsAbout('services/fleet/tracking/calls/probe.ts', code)).toContain('This code is pure');
    },
  );

  it('refuses a rule of the model that is stated again outside it', async () => {
    const code = 'export const opens = (call: { earliestHours: number }): number => call.earliestHours;';
    expect(await complaintsAbout('services/fleet/tracking/calls/probe.ts', code)).toContain('Call the rule');
    expect(await complaintsAbout('shared/core/model/rules/probe.ts', code)).toBe('');
  });
});

/**
 * An import counts between the two entries, files or folders, at which the paths part. A circle of files shows there
 * too, in the innermost folder that holds them all.
 */
function circlesAmong(files: ReadonlyMap<string, string>) {
  const imports = new Map<string, Map<string, string>>();
  for (const [file, code] of files) {
    for (const { fileName } of ts.preProcessFile(code).importedFiles.filter(({ fileName }) => fileName[0] === '.')) {
      const [from, to] = [file, join(dirname(file), fileName)].map((path) =>
        path.replace(/\.(js|tsx?)$/, '.*').split(sep),
      );
      const depth = from.findIndex((name, index) => name !== to[index]) + 1;
      const [a, b] = [from, to].map((names) => names.slice(0, depth).join('/'));
      imports.set(a, (imports.get(a) ?? new Map()).set(b, `${file} imports ${fileName}`));
    }
  }
  const circles: string[][] = [];
  const done = new Set<string>();
  function visit(entry: string, path: string[]) {
    const circle = path.includes(entry) && [...path.slice(path.indexOf(entry)), entry];
    if (circle) return circles.push(circle.slice(1).map((next, index) => imports.get(circle[index]).get(next)));
    if (!done.has(entry)) for (const next of imports.get(entry)?.keys() ?? []) visit(next, [...path, entry]);
    done.add(entry);
  }
  for (const entry of imports.keys()) visit(entry, []);
  return circles;
}

describe('the source tree', () => {
  it('has no files or sibling folders that import each other in a circle, types included', () => {
    expect(circlesAmong(sources)).toEqual([]);
  });

  it('would be found to have a circle of folders, though no files form one', () => {
    const files = {
      'x/a/one.ts': "import type { T } from '../b/two.js';",
      'x/b/deep/three.ts': "import '../../a/four.js';",
    };
    expect(circlesAmong(new Map(Object.entries(files)))).toHaveLength(1);
  });

  it('has no folder of more than 15 files', () => {
    const counts = new Map<string, number>();
    for (const file of ['services', 'shared', 'scripts', 'test'].flatMap(filesUnder))
      counts.set(dirname(file), (counts.get(dirname(file)) ?? 0) + 1);
    expect([...counts].filter(([, count]) => count > 15)).toEqual([]);
  });

  it('gives no two exported types the same name', () => {
    const homes = new Map<string, string[]>();
    for (const [file, code] of sources) {
      for (const [, name] of code.matchAll(/^export (?:class|interface|type) (\w+)/gm))
        homes.set(name, [...(homes.get(name) ?? []), file]);
    }
    expect([...homes].flatMap(([name, files]) => (files.length > 1 ? `${name}: ${files.join(', ')}` : []))).toEqual([]);
  });
});
