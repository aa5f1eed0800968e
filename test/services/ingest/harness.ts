import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';
import type { FeedHealth, PortEvent, PositionEvent } from '../../../shared/contracts/events/inputs.js';
import { STREAMS } from '../../../shared/platform/bus/streams.js';
import { example } from '../../support/cli.js';
import { collect, startNats } from '../../support/nats.js';

export const OURS = 219000001;

/** The Norfolk example, with a vessel for each MMSI and a weather zone on its first port. */
export function scenarioWith(mmsis = [OURS]) {
  const scenario = JSON.parse(readFileSync(example('norfolk.json'), 'utf8'));
  const [vessel] = scenario.vessels;
  scenario.ports[0].zones = ['ANZ638'];
  scenario.cargo = [];
  scenario.vessels = mmsis.map((mmsi) => ({
    ...vessel,
    id: `V${mmsi}`,
    mmsi: String(mmsi),
    calls: vessel.calls.map((call: { id: string }) => ({ ...call, id: `${mmsi}-${call.id}` })),
  }));
  return scenario;
}

/** A server with a schedule, and what reaches its input streams. */
export async function startSystem(mmsis?: number[]) {
  const nats = await startNats({ scenario: scenarioWith(mmsis) });
  // The stream keeps only a source's last report, so a plain subscription is needed to see them all.
  const health: FeedHealth[] = [];
  nats.bus.connection.subscribe('fairlead.in.feed.>', { callback: (_, message) => void health.push(message.json()) });
  await nats.bus.connection.flush();
  return {
    ...nats,
    health,
    state: () => health.at(-1)?.state,
    positions: collect<PositionEvent>(nats.bus, 'fairlead.in.position.>', STREAMS.positions),
    events: collect<PortEvent>(nats.bus, 'fairlead.in.>', STREAMS.events),
    stored: async (stream: string) => (await nats.bus.manager.streams.info(stream)).state.messages,
  };
}

/** Listens on loopback until the test ends, or until `close`. */
export async function listen(server: Server = createServer(), port = 0) {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const close = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(close);
  return { port: (server.address() as AddressInfo).port, sockets, close };
}
