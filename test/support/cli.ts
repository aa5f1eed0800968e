import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');
export const MAIN = join(ROOT, 'dist/services/cli/main.js');

export const example = (name: string) => join(ROOT, 'examples', name);

/** A folder that is removed when the test ends. */
export function scratchDir() {
  const dir = mkdtempSync(join(tmpdir(), 'fairlead-test-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true, maxRetries: 5 }));
  return dir;
}

export function scratchFile(name: string, content: string | Buffer | object) {
  const path = join(scratchDir(), name);
  writeFileSync(path, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return path;
}

/** Starts the built command line. If it still runs when the test ends, it is stopped. */
export function startFairlead(args: string[], { env = {}, cwd = ROOT } = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const exited = new Promise<number | null>((resolve) => child.on('close', resolve));
  onTestFinished(async () => {
    child.kill('SIGTERM');
    child.kill('SIGCONT');
    await exited;
  });
  return { child, output, exited };
}

/** Runs the built command line to its end. */
export async function fairlead(args: string[], { input = '' as string | Buffer, env = {}, cwd = ROOT } = {}) {
  const { child, output, exited } = startFairlead(args, { env, cwd });
  child.stdin.on('error', () => {}).end(input);
  const status = await exited;
  return { status, ...output };
}
