// Runs benchmarks one after another, each in a process of its own, and prints their tables as one Markdown page.
// A benchmark is a file in this folder that exports nothing. It gets the folder of scenarios as its only argument.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { arch, availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';

const pathOf = (name: string) => join(import.meta.dirname, `${name}.ts`);
const benchmarks = readdirSync(import.meta.dirname)
  .filter((file) => /^[\w-]+\.ts$/.test(file) && file !== basename(import.meta.filename))
  .map((file) => basename(file, '.ts'))
  .filter((name) => !/^export /m.test(readFileSync(pathOf(name), 'utf8')))
  .sort();

function parseFolder(path: string) {
  // npm runs a script in the package's folder, wherever the user typed it.
  const folder = resolve(process.env.INIT_CWD ?? '', path);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new InvalidArgumentError('It is not a folder.');
  return folder;
}

const program = new Command('npm run bench --')
  .argument('[names...]', `some of ${benchmarks.join(', ')} (default: all)`)
  .option('--scenarios <folder>', 'also measure the cases that its cases.jsonl lists', parseFolder)
  .option('--captures <folder>', 'also measure decode on the .nmea files in it', parseFolder)
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();
const { scenarios, captures } = program.opts<{ scenarios?: string; captures?: string }>();
const names = program.args.filter((name) => name !== '--');
const unknown = names.find((name) => !benchmarks.includes(name));
if (unknown !== undefined) program.error(`There is no benchmark "${unknown}". Choose from ${benchmarks.join(', ')}.`);

const memory = `${(totalmem() / 2 ** 30).toFixed(1)} GiB`;
console.log(`${cpus()[0]?.model.trim() ?? 'Unknown processor'}, ${availableParallelism()} cores, ${memory}.`);
console.log(`${type()} ${arch()}, Node ${process.version}. Load average at the start: ${loadavg()[0].toFixed(2)}.`);

for (const name of names.length ? names : benchmarks) {
  console.log(`\n## ${name}\n`);
  const folder = name === 'decode' ? captures : scenarios;
  const args = [...process.execArgv, pathOf(name), ...(folder ? [folder] : [])];
  const { status, signal } = spawnSync(process.execPath, args, { stdio: 'inherit' });
  if (status === 0) continue;
  console.error(`The benchmark ${name} failed, with ${signal ?? `status ${status}`}.`);
  process.exitCode = 1;
}
