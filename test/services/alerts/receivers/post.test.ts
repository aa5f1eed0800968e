import { expect, test } from 'vitest';
import { post, retryAfterMs } from '../../../../services/alerts/receivers/post.js';
import { startReceiver } from '../../../support/receiver.js';

const postTo = (url: string, timeoutSeconds = 60) =>
  post({ url: new URL(url), body: '{}' }, timeoutSeconds, new AbortController().signal);

test('a receiver that never answers is not waited for', async () => {
  const { url } = await startReceiver(() => undefined);
  expect(await postTo(url, 0.05)).toEqual({ reason: 'no answer within 0.05 s' });
});

test('an answer whose body never ends is not waited for', async () => {
  const { url } = await startReceiver((_, response) => void response.writeHead(200).write('ok'));
  expect(await postTo(url)).toBeUndefined();
});

test('a cut connection is not taken for a delivery', async () => {
  const { url } = await startReceiver((_, response) => void response.destroy());
  expect(await postTo(url)).toEqual({ reason: 'the connection was cut (ECONNRESET)' });
});

test('a redirect does not carry alerts elsewhere, or pass for a delivery', async () => {
  const elsewhere = await startReceiver();
  const { url } = await startReceiver((_, response) => (response.setHeader('location', elsewhere.url), 307));
  expect(await postTo(url)).toMatchObject({ status: 307, reason: expect.stringContaining('not followed') });
  expect(elsewhere.requests).toEqual([]);
});

test.each([
  ['120', 120_000],
  ['Thu, 01 Jan 2026 00:00:30 GMT', 30_000],
  ['Wed, 31 Dec 2025 00:00:00 GMT', undefined],
  ['99999999999', 3_600_000],
  ['soon', undefined],
  [undefined, undefined],
])('Retry-After %s is not misread', (header, expected) => {
  expect(retryAfterMs(header, Date.UTC(2026, 0))).toBe(expected);
});
