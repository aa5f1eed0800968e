import { z } from 'zod';
import { formatNumber } from '../../../base/text.js';
import type { Path } from '../../../base/validation.js';
import { aboardTeu, isOverLimit, type RoutedTeu } from '../rules/capacity.js';

/** A problem whose place is still a path, so that a reader of spreadsheets can turn it into a row. */
export interface Fault {
  path: Path;
  message: string;
}

// Cross-references are checked on an outline that any input fits, so that one wrong field hides no other problem.
// What is malformed becomes '' or NaN here, fails no comparison, and is reported by the schema alone.
const text = z.string().catch('');
const number = z.number().catch(NaN);
const listOf = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>[]> =>
  z
    .array(
      z.preprocess((item) => (item && typeof item === 'object' && !Array.isArray(item) ? item : {}), z.object(shape)),
    )
    .catch([]);
const period = z.object({ from: text, until: text }).catch({ from: '', until: '' });

const outlineSchema = z.object({
  ports: listOf({ code: text, aliases: z.array(text).catch([]) }),
  vessels: listOf({
    id: text,
    mmsi: text,
    capacityTeu: number,
    minSpeed: number,
    economicSpeed: number,
    maxSpeed: number,
    calls: listOf({ id: text, port: text, arrival: text }),
  }),
  cargo: listOf({
    id: text,
    teu: number,
    legs: listOf({ load: text, discharge: text }),
    loadWindow: period,
    dischargeWindow: period,
  }),
  disruptions: listOf({ port: text, status: text, from: text, until: text, waitHours: number }),
});

export type Outline = z.output<typeof outlineSchema>;
type ReportFault = (path: Path, message: string) => void;
type CallIndex = Map<string, { vessel: number; ordinal: number; port: string }>;

export function outlineOf(input: unknown): Outline {
  return outlineSchema.safeParse(input).data ?? { ports: [], vessels: [], cargo: [], disruptions: [] };
}

/** Everything that is wrong between the parts of a scenario, distances apart. */
export function crossCheck(outline: Outline): Fault[] {
  const faults: Fault[] = [];
  const report: ReportFault = (path, message) => faults.push({ path, message });
  const ports = new Set(outline.ports.map((port) => port.code));
  checkIds(outline, report);
  checkVessels(outline, ports, report);
  checkCargo(outline, report);
  outline.disruptions.forEach(({ port, status, from, until, waitHours }, d) => {
    if (port && !ports.has(port)) report(['disruptions', d, 'port'], `unknown port "${port}"`);
    if (Date.parse(until) <= Date.parse(from)) report(['disruptions', d, 'until'], 'must be after from');
    if (status === 'congested' && Number.isNaN(waitHours))
      report(['disruptions', d, 'waitHours'], 'is needed for congestion');
  });
  return faults;
}

function checkIds({ ports, vessels, cargo }: Outline, report: ReportFault): void {
  const seen = new Set<string>();
  const claim = (what: string, id: string, path: Path): void => {
    if (id && seen.has(`${what} ${id}`)) report(path, `duplicate ${what} "${id}"`);
    seen.add(`${what} ${id}`);
  };
  ports.forEach((port, p) => claim('port code', port.code, ['ports', p, 'code']));
  ports.forEach((port, p) => port.aliases.forEach((alias, a) => claim('port code', alias, ['ports', p, 'aliases', a])));
  vessels.forEach((vessel, v) => {
    claim('vessel id', vessel.id, ['vessels', v, 'id']);
    claim('MMSI', vessel.mmsi, ['vessels', v, 'mmsi']);
    vessel.calls.forEach((call, c) => claim('call id', call.id, ['vessels', v, 'calls', c, 'id']));
  });
  cargo.forEach((lot, l) => claim('cargo id', lot.id, ['cargo', l, 'id']));
}

function checkVessels({ vessels }: Outline, ports: Set<string>, report: ReportFault): void {
  vessels.forEach(({ minSpeed, economicSpeed, maxSpeed, calls }, v) => {
    const economic = `the economic speed of ${economicSpeed} kn`;
    if (maxSpeed < economicSpeed)
      report(['vessels', v, 'maxSpeed'], `maximum speed ${maxSpeed} kn is below ${economic}`);
    if (minSpeed > economicSpeed)
      report(['vessels', v, 'minSpeed'], `minimum speed ${minSpeed} kn is above ${economic}`);
    calls.forEach((call, c) => {
      if (call.port && !ports.has(call.port)) report(['vessels', v, 'calls', c, 'port'], `unknown port "${call.port}"`);
      if (c && Date.parse(call.arrival) < Date.parse(calls[c - 1].arrival)) {
        report(
          ['vessels', v, 'calls', c, 'arrival'],
          `is before the arrival of the call listed before it, "${calls[c - 1].id}"`,
        );
      }
    });
  });
}

export function indexCalls({ vessels }: Outline): CallIndex {
  const index: CallIndex = new Map();
  vessels.forEach(({ calls }, vessel) =>
    calls.forEach(({ id, port }, ordinal) => {
      if (id && !index.has(id)) index.set(id, { vessel, ordinal, port });
    }),
  );
  return index;
}

function checkCargo(outline: Outline, report: ReportFault): void {
  const calls = indexCalls(outline);
  const booked = outline.vessels.map((): RoutedTeu[] => []);
  outline.cargo.forEach((lot, l) => {
    for (const name of ['loadWindow', 'dischargeWindow'] as const) {
      if (Date.parse(lot[name].until) < Date.parse(lot[name].from))
        report(['cargo', l, name, 'until'], 'is before from');
    }
    lot.legs.forEach((leg, g) => {
      const path = ['cargo', l, 'legs', g];
      const [load, discharge] = [calls.get(leg.load), calls.get(leg.discharge)];
      const landed = g ? calls.get(lot.legs[g - 1].discharge) : undefined;
      if (leg.load && !load) report([...path, 'load'], `unknown call "${leg.load}"`);
      if (leg.discharge && !discharge) report([...path, 'discharge'], `unknown call "${leg.discharge}"`);
      if (g && !leg.load) report([...path, 'load'], 'is missing: only a first leg can be aboard already');
      if (load && landed && load.port !== landed.port) {
        report([...path, 'load'], `loads at ${load.port}, but the leg before lands it at ${landed.port}`);
      }
      if (!discharge || (leg.load && !load)) return;
      if (load && load.vessel !== discharge.vessel) {
        report(path, `"${leg.load}" and "${leg.discharge}" are calls of different vessels`);
      } else if (load && load.ordinal >= discharge.ordinal) {
        report(path, `discharge at "${leg.discharge}" is not after load at "${leg.load}"`);
      } else {
        booked[discharge.vessel].push({ teu: lot.teu || 0, legs: [{ ...leg, load: leg.load || undefined }] });
      }
    });
  });
  outline.vessels.forEach((vessel, v) =>
    aboardTeu(vessel.calls, booked[v]).forEach((teu, c) => {
      if (!isOverLimit(teu, vessel.capacityTeu)) return;
      const load = `${formatNumber(teu)} TEU aboard on arrival, for a capacity of ${formatNumber(vessel.capacityTeu)}`;
      report(['vessels', v, 'calls', c], `vessel "${vessel.id}" is overbooked: ${load}`);
    }),
  );
}
