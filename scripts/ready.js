// Makes a checkout runnable: installs what is missing and builds what is stale. Needs only Node and npm.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { provideNatsServer } from './nats-binary.js';

const root = join(import.meta.dirname, '..');
// Standard output is kept for the results of the command that follows.
const toStderr = { cwd: root, stdio: ['ignore', 2, 2] };

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));
const { packages: locked } = readJson('package-lock.json');
const isInstalled = (folder) =>
  existsSync(join(root, folder, 'package.json')) && readJson(folder, 'package.json').version === locked[folder].version;

// A checkout that has just been pulled may lack a package, or hold an older one.
const needed = Object.keys({ ...locked[''].dependencies, ...locked[''].devDependencies });
if (!needed.every((name) => isInstalled(`node_modules/${name}`))) {
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  execFileSync('npm', args, { ...toStderr, shell: process.platform === 'win32' });
}

const { buildServer, buildConsole } = await import('./build.js');
provideNatsServer(root);
await buildServer(root);
await (await import('./sea-chart/build.js')).buildSeaChart(root);
// Under `npm run fairlead`, only the commands that serve the page wait for it to be built.
const command = process.argv[1].endsWith('fairlead.js') ? process.argv[2] : undefined;
if ([undefined, 'up', 'demo'].includes(command)) await buildConsole(root);

if (process.argv.includes('--package')) {
  execFileSync(
    process.execPath,
    [join(root, 'node_modules/typescript/bin/tsc'), '-p', 'scripts/tsconfig.package.json'],
    toStderr,
  );
}
