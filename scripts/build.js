// Builds dist/ from what changed. Types are checked by `npm run typecheck`, so a build takes milliseconds.
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';

const WEB = join('services', 'console', 'web');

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
}

export async function buildConsole(root) {
  if (!modifiedMs(join(root, WEB, 'index.html'))) return;
  const outDir = join(root, 'dist', WEB);
  const builtMs = modifiedMs(join(outDir, 'index.html'));
  if (filesUnder(root, WEB).every((file) => modifiedMs(join(root, file)) < builtMs)) return;
  const { build } = await import('vite');
  await build({ root: join(root, WEB), logLevel: 'error', build: { outDir, emptyOutDir: true } });
}
