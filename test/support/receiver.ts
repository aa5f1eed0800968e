import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { onTestFinished } from 'vitest';
import type { WebhookPayload } from '../../services/alerts/receivers/webhook.js';

export interface Received {
  path: string;
  headers: Record<string, string>;
  body: string;
  atMs: number;
  /** What it was answered with, unless it was left hanging. */
  status?: number;
}

/** Returns a status, or nothing to leave the request hanging. */
type Answer = (request: Received, response: ServerResponse) => number | undefined;

export const newSigningKey = () => `whsec_${randomBytes(32).toString('base64')}`;

/** An HTTP server on loopback that records what it is sent, for the length of the test. `answer` can be replaced. */
export async function startReceiver(answer: Answer = () => 200, name = 'ops') {
  const requests: Received[] = [];
  const secret = newSigningKey();
  // A signature is good for five minutes, so it is checked on arrival.
  const verdicts = new Map<Received, WebhookPayload | Error>();
  const server = createServer((request, response) => {
    const record = (body: string) => {
      const received: Received = {
        path: request.url!,
        headers: request.headers as Received['headers'],
        body,
        atMs: Date.now(),
      };
      requests.push(received);
      try {
        verdicts.set(received, new Webhook(secret).verify(body, received.headers) as WebhookPayload);
      } catch (error) {
        verdicts.set(received, error);
      }
      received.status = receiver.answer(received, response);
      if (received.status) response.writeHead(received.status).end();
    };
    // A sender that is killed leaves half a request.
    text(request).then(record, () => {});
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`;
  /** The webhooks that were accepted. It throws if a signature is wrong. */
  const payloads = () =>
    requests
      .filter(({ status }) => status === 200)
      .map((request) => {
        const verdict = verdicts.get(request)!;
        if (verdict instanceof Error) throw verdict;
        return verdict;
      });
  const receiver = {
    url,
    answer,
    requests,
    /** An entry for `alerts.receivers`. */
    config: { type: 'webhook' as const, name, url, secret },
    payloads,
    /** Each accepted alert, as `id state`. */
    heard: () => payloads().flatMap(({ data }) => data.alerts.map(({ id, state }) => `${id} ${state}`)),
  };
  return receiver;
}
