import { once } from 'node:events';
import { createServer } from 'node:http';
import { InputError } from '../../shared/base/errors.js';
import { aborted } from '../../shared/platform/async.js';
import type { Metrics } from '../../shared/platform/metrics.js';

export interface Probes {
  host: string;
  port: number;
  metrics: Metrics;
  isReady: () => boolean;
}

/** Health and metrics for a process without the console. It serves nothing of the fleet's data. */
export async function serveProbes({ host, port, metrics, isReady }: Probes, signal: AbortSignal): Promise<void> {
  const server = createServer(({ url }, response) => {
    const answer = (code: number, status: string): void =>
      void response.writeHead(code, { 'content-type': 'application/json' }).end(JSON.stringify({ status }));
    if (url === '/healthz') answer(200, 'ok');
    else if (url === '/readyz' && isReady()) answer(200, 'ready');
    else if (url === '/readyz') answer(503, 'not ready');
    else if (url !== '/metrics') answer(404, 'not found');
    else
      void metrics.registry
        .metrics()
        .then((text) => response.writeHead(200, { 'content-type': metrics.registry.contentType }).end(text))
        .catch(() => answer(500, 'the metrics could not be gathered'));
  });
  await once(server.listen(port, host), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(`Can't listen on ${host}:${port} (${code}). Choose another port with --http-port.`);
  });
  await aborted(signal);
  server.close();
  server.closeAllConnections();
}
