import { hoursOf } from '../../base/time.js';
import { tableDistanceNmi } from './formats/distance-table.js';
import type { Rates, Scenario, ScenarioLot, ScenarioPort, ScenarioVessel, ShipLeg } from './formats/scenario.js';
import { allowedSpeeds, heavyFuelTonsPerNmi } from './propulsion.js';

export interface Port extends ScenarioPort {
  index: number;
  /** Every scheduled call here, of any vessel. */
  calls: Call[];
}

export interface Vessel extends Omit<ScenarioVessel, 'calls' | 'minSpeed' | 'startsAt'> {
  index: number;
  minSpeed: number;
  /** Knots, rising. */
  speeds: number[];
  startsAtHours: number;
  calls: Call[];
  /** Lots with a booked leg on this vessel. */
  lots: Lot[];
}

export interface Call {
  id: string;
  vessel: Vessel;
  /** Its place in the published schedule, from 0. */
  ordinal: number;
  port: Port;
  arrivalHours: number;
  earliestHours: number;
  stayHours: number;
  /** The latest `from` of the windows of cargo booked to start or end here, or -Infinity. */
  cargoOpensHours: number;
}

/** An open side is infinite. */
export interface Window {
  fromHours: number;
  untilHours: number;
}

export interface Lot {
  id: string;
  index: number;
  teu: number;
  booking: ShipLeg[];
  /** The vessel of its first booked leg, which bears its costs in that vessel's itinerary. */
  vessel: Vessel;
  /** Undefined for a lot that is aboard from the start. */
  origin: Port | undefined;
  destination: Port;
  loadWindow: Window;
  dischargeWindow: Window;
}

const TYPICAL_LOAD_FACTOR = 0.7;

/** A valid scenario with its references resolved and its times in hours. It holds nothing that events change. */
export class Network {
  readonly rates: Rates;
  readonly ports = new Map<string, Port>();
  readonly vessels = new Map<string, Vessel>();
  readonly calls = new Map<string, Call>();
  readonly lots = new Map<string, Lot>();
  readonly charterCo2TonsPerTeuNmi: number;
  /** The first and the last arrival of the whole schedule. */
  firstArrivalHours = Infinity;
  lastArrivalHours = -Infinity;

  constructor(readonly scenario: Scenario) {
    this.rates = scenario.costs;
    scenario.ports.forEach((port, index) => this.ports.set(port.code, { ...port, index, calls: [] }));
    scenario.vessels.forEach((vessel, index) => this.addVessel(vessel, index));
    scenario.cargo.forEach((lot, index) => this.addLot(lot, index));
    const statedKg = this.rates.charterCo2KgPerTeuNmi;
    this.charterCo2TonsPerTeuNmi = statedKg === undefined ? this.ownCo2TonsPerTeuNmi() : statedKg / 1000;
  }

  /** Infinity where the table has none, which validation rules out for every pair that a plan without rebooking needs. */
  distanceNmi(from: Port, to: Port): number {
    return tableDistanceNmi(this.scenario.distances, from.code, to.code) ?? Infinity;
  }

  port(code: string): Port {
    return known(this.ports, code, 'port');
  }

  vessel(id: string): Vessel {
    return known(this.vessels, id, 'vessel');
  }

  call(id: string): Call {
    return known(this.calls, id, 'call');
  }

  lot(id: string): Lot {
    return known(this.lots, id, 'cargo');
  }

  private addVessel({ calls, startsAt, ...particulars }: ScenarioVessel, index: number): void {
    const minSpeed = particulars.minSpeed ?? particulars.economicSpeed;
    const speeds = allowedSpeeds(minSpeed, particulars);
    const startsAtHours = hoursOf(startsAt ?? calls[0].arrival);
    const vessel: Vessel = { ...particulars, index, minSpeed, speeds, startsAtHours, calls: [], lots: [] };
    this.vessels.set(vessel.id, vessel);
    calls.forEach(({ id, port, arrival, earliest = arrival, stayHours }, ordinal) => {
      const times = { arrivalHours: hoursOf(arrival), earliestHours: hoursOf(earliest), stayHours };
      const call: Call = { id, vessel, ordinal, port: this.port(port), ...times, cargoOpensHours: -Infinity };
      this.firstArrivalHours = Math.min(this.firstArrivalHours, call.arrivalHours);
      this.lastArrivalHours = Math.max(this.lastArrivalHours, call.arrivalHours);
      vessel.calls.push(call);
      call.port.calls.push(call);
      this.calls.set(id, call);
    });
  }

  private addLot({ id, teu, legs, loadWindow, dischargeWindow }: ScenarioLot, index: number): void {
    const first = legs[0].load === undefined ? undefined : this.call(legs[0].load);
    const last = this.call(legs[legs.length - 1].discharge);
    const lot: Lot = {
      id,
      index,
      teu,
      booking: legs,
      vessel: this.call(legs[0].discharge).vessel,
      origin: first?.port,
      destination: last.port,
      loadWindow: windowOf(loadWindow),
      dischargeWindow: windowOf(dischargeWindow),
    };
    if (first) first.cargoOpensHours = Math.max(first.cargoOpensHours, lot.loadWindow.fromHours);
    last.cargoOpensHours = Math.max(last.cargoOpensHours, lot.dischargeWindow.fromHours);
    for (const vessel of new Set(legs.map((leg) => this.call(leg.discharge).vessel))) vessel.lots.push(lot);
    this.lots.set(id, lot);
  }

  /** A chartered ship is unknown, so it is taken to be as clean as the fleet's own. */
  private ownCo2TonsPerTeuNmi(): number {
    let fuelTonsPerNmi = 0;
    let carriedTeu = 0;
    for (const vessel of this.vessels.values()) {
      fuelTonsPerNmi += heavyFuelTonsPerNmi(vessel, vessel.economicSpeed);
      carriedTeu += vessel.capacityTeu * TYPICAL_LOAD_FACTOR;
    }
    return (this.rates.co2PerTonOfFuel * fuelTonsPerNmi) / carriedTeu;
  }
}

function windowOf(window: ScenarioLot['loadWindow']): Window {
  return {
    fromHours: window?.from ? hoursOf(window.from) : -Infinity,
    untilHours: window?.until ? hoursOf(window.until) : Infinity,
  };
}

function known<Item>(items: ReadonlyMap<string, Item>, id: string, what: string): Item {
  const item = items.get(id);
  if (!item) throw new RangeError(`unknown ${what} "${id}"`);
  return item;
}
