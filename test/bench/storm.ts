// 2,500 vessels report 5,000 positions a second while a storm closes ten ports; then positions as fast as they will go.
import { hoursOf, isoOf, MS_PER_HOUR } from '../../shared/base/time.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import { FLEET_JOURNAL } from '../../shared/contracts/state/fleet-state.js';
import { pointAlong, seaRoute } from '../../shared/geo/sea-route.js';
import { pause } from '../../shared/platform/async.js';
import { JournalReader } from '../../shared/platform/bus/journal-reader.js';
import { publish } from '../../shared/platform/bus/publish.js';
import { lastSequence, STREAMS } from '../../shared/platform/bus/streams.js';
import { generateNetwork, WORLD } from '../support/generate/generate-network.js';
import { median, printHead, printRow, verdict } from './support/figures.js';
import { hoursInto, type Running, withSystem } from './support/running.js';

const RATE = 5000;
const SECONDS = 40;
const STORM_AT_SECONDS = 15;
const FLOOD = 200_000;

const scenario = generateNetwork({ ...WORLD, vessels: 2500, services: 340 });
const nowHours = hoursInto(scenario, 7);

/** Where each vessel's plan has it now. A run is too short for it to move. */
function placeVessels({ plans }: Running) {
  const ports = new Map(scenario.ports.map((port) => [port.code, port]));
  const routes = new Map();
  return scenario.vessels.map(({ id, mmsi }) => {
    const { calls } = plans.state.plans.get(id)!.plan;
    const index = calls.findIndex(({ departure }) => hoursOf(departure) > nowHours);
    const [from, to] = [calls[index - 1], calls.at(index)!];
    const { lat, lon } = ports.get(to.port)!;
    if (index < 1 || hoursOf(to.arrival) <= nowHours) return { mmsi, lat, lon, sog: 0 };
    const leg = `${from.port} ${to.port}`;
    if (!routes.has(leg)) routes.set(leg, seaRoute(ports.get(from.port)!, ports.get(to.port)!));
    const share = (nowHours - hoursOf(from.departure)) / (hoursOf(to.arrival) - hoursOf(from.departure));
    return { mmsi, ...pointAlong(routes.get(leg), share), sog: to.speed };
  });
}

await withSystem(scenario, async (system) => {
  const { bus, signal, storedMs, planned } = system;
  await system.sailUntil(nowHours);
  const fixes = placeVessels(system);
  const fleet = new JournalReader(bus, FLEET_JOURNAL);
  void fleet.follow(signal);
  const takenIn = () => fleet.state.clock.get('clock')?.positionSeq ?? 0;
  let sent = 0;
  const atNow = () => new Date(nowHours * MS_PER_HOUR + (1000 * sent) / RATE).toISOString();
  function sendUpTo(count: number) {
    for (; sent < count; sent++) {
      const fix = fixes[sent % fixes.length];
      bus.connection.publish(subjects.position(fix.mmsi!), JSON.stringify({ ...fix, at: atNow() }));
    }
  }

  async function storm() {
    const acks = await Promise.all(
      scenario.ports.slice(0, 10).map(({ code: port }, index) => {
        const [from, until] = [24, 96].map((hours) => isoOf(nowHours + hours + 6 * index));
        return publish(bus, {
          subject: subjects.port(port),
          payload: { id: 'storm', at: atNow(), port, status: 'closed', from, until },
        });
      }),
    );
    const [before, { seq }] = [
      new Map([...system.plans.state.itineraries].map(([id, { revision }]) => [id, revision])),
      acks[9],
    ];
    await fleet.until(({ clock }) => clock.get('clock')!.eventSeq >= seq, signal);
    const takenAtMs = Date.now();
    await planned(seq);
    const [noticeMs, lastMs] = [
      await storedMs(STREAMS.events, { seq }),
      await storedMs(STREAMS.outputs, { last_by_subj: 'fairlead.out.itinerary.*' }),
    ];
    const vessels = [...system.plans.state.itineraries].filter(
      ([id, { revision }]) => revision > before.get(id)!,
    ).length;
    return { takenMs: takenAtMs - noticeMs, plannedMs: lastMs - noticeMs, vessels };
  }

  const backlogs: number[] = [];
  let answered: ReturnType<typeof storm> | undefined;
  for (const startMs = performance.now(); sent < RATE * SECONDS; await pause(20)) {
    const seconds = Math.min(SECONDS, (performance.now() - startMs) / 1000);
    sendUpTo(seconds * RATE);
    if (seconds >= STORM_AT_SECONDS) answered ??= storm();
    backlogs[Math.floor(seconds)] = (sent - takenIn()) / RATE;
  }
  const { takenMs, plannedMs, vessels } = await answered!;
  await fleet.until(() => takenIn() >= sent, signal);

  // The flood is stored faster than it can be read, so its notice has a long queue to jump.
  const floodMs = performance.now();
  for (const end = sent + FLOOD; sent < end; await bus.connection.flush()) sendUpTo(sent + 5000);
  const advisory = { id: 'advisory', at: atNow(), port: scenario.ports[20].code, status: 'advisory' };
  const { seq } = await publish(bus, { subject: subjects.port(advisory.port), payload: advisory });
  await fleet.until(({ clock }) => clock.get('clock')!.eventSeq >= seq, signal);
  const jumped = sent - takenIn();
  await fleet.until(() => takenIn() >= sent, signal);
  const ceiling = (1000 * FLOOD) / (performance.now() - floodMs);
  const stored = await lastSequence(bus, STREAMS.positions);

  const seconds = (from: number, to?: number) => backlogs.slice(from, to).filter(Number.isFinite);
  const [before, after] = [median(seconds(STORM_AT_SECONDS - 5, STORM_AT_SECONDS)), median(seconds(-5))];
  printHead(
    `All services in one process, with one NATS server and the sender on the same machine. ${stored} of ${sent} positions were stored. ` +
      'The backlog is in seconds of positions sent and not yet in the stored fleet state.',
    ['Measure', 'Figure', 'Target'],
  );
  printRow([
    'Backlog before the storm, at its peak, and at the end, s',
    [before, Math.max(...seconds(STORM_AT_SECONDS)), after].map((s) => s.toFixed(2)).join(', '),
    verdict('does not grow', after <= before + 0.5),
  ]);
  printRow(['Ten notices stored → in the fleet state, ms', takenMs, '']);
  printRow([`Ten notices stored → last of ${vessels} itineraries stored, ms`, plannedMs, '']);
  printRow([
    'Positions that a notice overtook in a flood',
    jumped,
    verdict('notices do not queue behind positions', jumped > 0),
  ]);
  printRow(['Ceiling, positions a second', ceiling.toFixed(0), verdict(`≥ ${RATE}`, ceiling >= RATE)]);
  printRow(['Peak resident memory, MiB', system.peakMib().toFixed(0), '']);
});
