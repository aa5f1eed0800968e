import { formatNumber } from '../../../base/text.js';
import type { Path } from '../../../base/validation.js';
import { aboardTeu, isOverLimit, type RoutedTeu } from '../rules/capacity.js';
import { checkPlaces } from './check-places.js';
import { type Fault, indexCalls, type Outline, type ReportFault } from './outline.js';

/** Everything that is wrong between the parts of a scenario, distances apart. */
export function crossCheck(outline: Outline): Fault[] {
  const faults: Fault[] = [];
  const report: ReportFault = (path, message) => faults.push({ path, message });
  const ports = new Set(outline.ports.map((port) => port.code));
  checkIds(outline, report);
  checkVessels(outline, ports, report);
  checkCargo(outline, report);
  checkPlaces(outline, report);
  outline.disruptions.forEach(({ status, from, until, waitHours }, d) => {
    if (Date.parse(until) <= Date.parse(from)) report(['disruptions', d, 'until'], 'must be after from');
    if (status === 'congested' && Number.isNaN(waitHours))
      report(['disruptions', d, 'waitHours'], 'is needed for congestion');
  });
  return faults;
}

function checkIds({ ports, passages, carbonSchemes, vessels, cargo }: Outline, report: ReportFault): void {
  const seen = new Set<string>();
  const claim = (what: string, id: string, path: Path): void => {
    if (id && seen.has(`${what} ${id}`)) report(path, `duplicate ${what} "${id}"`);
    seen.add(`${what} ${id}`);
  };
  ports.forEach((port, p) => claim('port code', port.code, ['ports', p, 'code']));
  ports.forEach((port, p) => port.aliases.forEach((alias, a) => claim('port code', alias, ['ports', p, 'aliases', a])));
  passages.forEach(({ id }, p) => {
    if (id && seen.has(`port code ${id}`)) report(['passages', p, 'id'], `"${id}" is a port's code or alias already`);
    else claim('passage id', id, ['passages', p, 'id']);
  });
  carbonSchemes.forEach(({ name }, s) => claim('carbon scheme', name, ['carbonSchemes', s, 'name']));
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
