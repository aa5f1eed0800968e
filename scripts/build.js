// Builds dist/ from what changed. Types are checked by `npm run typecheck`, so a build takes milliseconds.
import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, sep } from 'node:path';

const WEB = join('services', 'console', 'web');
const BUNDLED_DATA = ['world-atlas', '@fontsource-variable/inter'];

const modifiedMs = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function filesUnder(root, folder) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(root, join(folder, entry.name)) : [join(folder, entry.name)],
  );
}

async function compile(root, file) {
  const content = readFileSync(join(root, file));
  if (!file.endsWith('.ts')) return content;
  const { transform } = await import('esbuild');
  const options = { loader: 'ts', format: 'esm', target: 'node20', sourcefile: file };
  return (await transform(content, options)).code;
}

/** Compiles TypeScript, and copies the data files that lie beside it. */
export async function buildServer(root) {
  for (const file of [...filesUnder(root, 'services'), ...filesUnder(root, 'shared')]) {
    const target = join(root, 'dist', file.replace(/\.ts$/, '.js'));
    if (file.startsWith(WEB + sep) || modifiedMs(target) > modifiedMs(join(root, file))) continue;
    const content = await compile(root, file);
    mkdirSync(dirname(target), { recursive: true });
    // A command that is starting meanwhile must never read half a file.
    const draft = `${target}.${process.pid}`;
    writeFileSync(draft, content, { mode: content.toString().startsWith('#!') ? 0o755 : 0o644 });
    renameSync(draft, target);
  }
  // What was built from a file that has since moved would still run, and be packed.
  for (const file of ['services', 'shared'].flatMap((folder) => filesUnder(join(root, 'dist'), folder))) {
    const source = file.replace(/\.(js|d\.ts)$/, '.ts');
    const isOrphan = source !== file && !file.startsWith(WEB) && !modifiedMs(join(root, source));
    if (isOrphan) rmSync(join(root, 'dist', file), { force: true });
  }
}

/** Bundles the console's page, if the console or the shared code has changed. */
export async function buildConsole(root) {
  if (!modifiedMs(join(root, WEB, 'index.html'))) return;
  const outDir = join(root, 'dist', WEB);
  const builtMs = modifiedMs(join(outDir, 'index.html'));
  const sources = [...filesUnder(root, dirname(WEB)), ...filesUnder(root, 'shared')];
  if (sources.every((file) => modifiedMs(join(root, file)) < builtMs)) return;
  // A process of its own, since Vite takes its mode from NODE_ENV, and sets it for the command that follows.
  const draft = `${outDir}.${process.pid}`;
  const vite = join(root, 'node_modules', 'vite', 'bin', 'vite.js');
  execFileSync(process.execPath, [vite, 'build', join(root, WEB), '--outDir', draft, '--logLevel', 'error'], {
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: ['ignore', 2, 2],
  });
  // Vite lists the licences of the code that it bundles, but not of data and fonts.
  for (const name of BUNDLED_DATA) {
    const licence = readFileSync(join(root, 'node_modules', name, 'LICENSE'), 'utf8');
    appendFileSync(join(draft, 'licenses.md'), `\n## ${name}\n\n${licence}`);
  }
  // A console that is running meanwhile must always find a whole page, so the index moves after its assets.
  const assets = filesUnder(draft, 'assets');
  mkdirSync(join(outDir, 'assets'), { recursive: true });
  for (const file of [...assets, 'licenses.md', 'index.html']) renameSync(join(draft, file), join(outDir, file));
  for (const file of filesUnder(outDir, 'assets'))
    if (!assets.includes(file)) rmSync(join(outDir, file), { force: true });
  rmSync(draft, { recursive: true });
}
