// A built checkout as its users meet it. The recorder and the tests both go through here, and through nothing internal.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const manifestOf = (root: string) => JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

export const binOf = (root: string) => join(root, manifestOf(root).bin.fairlead);

/** What a command prints. It rejects unless the exit status is 0. */
export async function printed(root: string, ...args: string[]) {
  return (await promisify(execFile)(process.execPath, [binOf(root), ...args], { maxBuffer: 2 ** 26 })).stdout;
}

/** The server drops messages by the wall clock, so a stored fixture would empty itself at the default retention. */
export const RETENTION_FLAGS = ['positionHours=876000', 'eventDays=36500', 'outputDays=36500'].flatMap((age) => [
  '--set',
  `nats.retention.${age}`,
]);

export function httpClient(url: string) {
  async function request(path: string, init?: RequestInit) {
    const response = await fetch(url + path, init);
    const isJson = response.headers.get('content-type')?.includes('json');
    return { status: response.status, body: isJson ? await response.json() : await response.text() };
  }
  return {
    request,
    async get(path: string) {
      const { status, body } = await request(path);
      if (status !== 200) throw new Error(`GET ${path} answered ${status}: ${JSON.stringify(body)}`);
      return body;
    },
    post: (path: string, body: object) =>
      request(path, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) }),
  };
}

export type HttpClient = ReturnType<typeof httpClient>;

/** Fairlead's own metrics, each with its type and the labels that it has shown. */
export function metricsIn(exposition: string) {
  const declared = [...exposition.matchAll(/^# TYPE (fairlead_\w+) (\w+)/gm)];
  return Object.fromEntries(
    declared.map(([, name, type]) => {
      const labels = new RegExp(`^${name}(?:_count)?\\{(.*)\\}`, 'm').exec(exposition)?.[1] ?? '';
      return [
        name,
        { type, labels: Object.fromEntries([...labels.matchAll(/(\w+)="/g)].map(([, key]) => [key, true])) },
      ];
    }),
  );
}
