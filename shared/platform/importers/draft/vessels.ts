import { round } from '../../../base/text.js';
import { quote, Unreadable } from '../cells/grid.js';
import type { KeyOf } from '../tables/columns.js';
import type { DraftPort, Row } from '../tables/row.js';
import { Directory } from './directory.js';
import { partFrom } from './origins.js';

type VesselRow = Row<KeyOf<'vessels'>>;
export type CallRow = Row<KeyOf<'calls'>>;

export interface DraftCall {
  id: string | undefined;
  port: DraftPort | undefined;
  voyage: string | undefined;
  row: CallRow;
  /** NaN where it could not be read. */
  arrivalMs: number;
  departureMs: number;
  /** As the scenario has it. */
  part: object;
}

export interface DraftVessel {
  id: string | undefined;
  mmsi: string | undefined;
  imo: string | undefined;
  row: VesselRow;
  /** In time order. */
  calls: DraftCall[];
  /** As a DCSA response names it. */
  service?: string;
}

export interface DraftFleet {
  vessels: DraftVessel[];
  directory: Directory<DraftVessel>;
}

export function readFleet(rows: VesselRow[], label: string | undefined): DraftFleet {
  const directory = new Directory<DraftVessel>('vessel', label);
  const vessels = rows.map((row) => {
    const id = row.text('id') ?? row.text('name') ?? row.refuse('name', 'has no value');
    const [mmsi, imo] = [row.parsed('mmsi', mendMmsi), row.parsed('imo', (text) => digitsOf(text, /^imo ?/i))];
    if (mmsi?.startsWith('0'))
      row.warn('mmsi', `is read as ${mmsi}. Check it: a ship's own MMSI starts with 2 to 7`, 'leading zero');
    const vessel: DraftVessel = { id, mmsi, imo, row, calls: [] };
    directory.add(vessel, id, [row.text('name'), mmsi, imo]);
    return vessel;
  });
  return { vessels, directory };
}

/** A spreadsheet treats these codes as numbers: it groups their digits, or rounds them to a power of ten. */
function digitsOf(text: string, prefix: RegExp): string | Unreadable {
  if (/\de\+?\d+$/i.test(text))
    return new Unreadable(`${quote(text)} has lost digits. Format the column as text and type it again`);
  return text.replace(prefix, '').replace(/[.,]0{1,2}$|[ ,.'](?=\d{3})/g, '');
}

function mendMmsi(text: string): string | Unreadable {
  const digits = digitsOf(text, /^mmsi ?/i);
  return typeof digits === 'string' && /^\d{7,8}$/.test(digits) ? digits.padStart(9, '0') : digits;
}

/** The vessels that have calls, as the scenario has them. */
export function vesselParts({ vessels }: DraftFleet): object[] {
  const anyCalls = vessels.some(({ calls }) => calls.length);
  return vessels.flatMap(({ id, mmsi, imo, row, calls, service }) => {
    if (anyCalls && !calls.length) {
      row.warn(row.has('name') ? 'name' : 'id', 'has no calls, so it is left out', 'no calls');
      return [];
    }
    row.require('capacityTeu', 'economicSpeed');
    const [capacityTeu, economicSpeed] = [row.number('capacityTeu'), row.number('economicSpeed')];
    if (!row.has('maxSpeed')) row.warn('maxSpeed', 'is not given, so the vessel will never speed up', 'max speed');
    return partFrom(row, {
      id: id ?? row.place,
      name: row.text('name') ?? id ?? '',
      mmsi,
      imo,
      service: row.text('service') ?? service,
      capacityTeu,
      ...fuelOf(row, Math.abs(capacityTeu ?? 0), Math.abs(economicSpeed || 1)),
      minSpeed: row.number('minSpeed'),
      economicSpeed,
      // Any valid speed will do for a vessel whose economic speed is already refused.
      maxSpeed: row.number('maxSpeed') ?? economicSpeed ?? 100,
      speedStep: row.number('speedStep'),
      costPerNmi: row.number('costPerNmi'),
      lateAtEndPerHour: row.number('lateAtEndPerHour'),
      startsAt: row.time('startsAt', calls[0]?.port),
      calls: calls.map((call) => call.part),
    });
  });
}

/** People know what a ship burns at its usual speed, not its coefficient. The estimates follow LINERLIB's classes. */
function fuelOf(row: VesselRow, capacityTeu: number, knots: number): Record<string, number> {
  const [baseTons = 0, seaTons] = [row.number('heavyFuelTonsPerDay'), row.number('seaFuel')];
  let coefficient = row.number('fuelCoefficient');
  let portTons = row.number('lightFuelTonsPerDay');
  if (seaTons !== undefined) {
    if (coefficient !== undefined) row.refuse('seaFuel', 'give this or the fuel coefficient, not both');
    if (seaTons < baseTons) row.refuse('seaFuel', `must be at least the base fuel, ${baseTons} t/day`);
    coefficient = Math.max(0, seaTons - baseTons) / knots ** 3;
  } else if (coefficient === undefined) {
    coefficient = round(0.008 + 1.2e-6 * capacityTeu, 6);
    const estimate = `is not given, so it is estimated from the capacity: ${round(coefficient * knots ** 3, 1)} t/day`;
    if (baseTons) row.refuse('seaFuel', 'is needed beside a base fuel, unless the fuel coefficient is given');
    else row.warn('seaFuel', estimate, 'sea fuel');
  }
  if (portTons === undefined) {
    portTons = round(2 + 5.5e-4 * capacityTeu, 1);
    row.warn(
      'lightFuelTonsPerDay',
      `is not given, so it is estimated from the capacity: ${portTons} t/day`,
      'port fuel',
    );
  }
  return { heavyFuelTonsPerDay: baseTons, lightFuelTonsPerDay: portTons, fuelCoefficient: coefficient };
}
