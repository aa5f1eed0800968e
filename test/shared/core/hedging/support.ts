import { isoOf } from '../../../../shared/base/time.js';
import { openingUncertainty } from '../../../../shared/core/hedging/opening.js';
import { weigh } from '../../../../shared/core/hedging/weigh.js';
import { Network } from '../../../../shared/core/model/network.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { recover } from '../../../../shared/core/solver/recover.js';
import { june } from '../../../support/system.js';

export const START_HOURS = 480_000;
export const at = (hours: number) => isoOf(START_HOURS + hours);

/**
 * One ship sails from A by X to B at 10 kn, 10 h a leg, with no time in port. Straight to B is 150 nmi. Miles cost 100,
 * waiting 1,000 an hour and omitting X 35,000, so a call at X is worth a wait of 30 h.
 */
export const triangle = (untilRange: number[], vessel = {}, costs = {}) => ({
  version: 1,
  name: 'Triangle',
  currency: 'USD',
  costs: {
    ...{ heavyFuelPerTon: 0, lightFuelPerTon: 0, carbonTaxPerTon: 0, charterPerTeuNmi: 0, transferPerTeu: 0 },
    ...{ lateLoadingPerTeuHour: 0, lateDeliveryPerTeuHour: 0, lateCallPerHour: 0, advanceCall: 0 },
    ...{ waitingPerHour: 1000, omitCall: 35_000, ...costs },
  },
  ports: ['A', 'X', 'B'].map((code, index) => ({
    code,
    name: code,
    lat: index % 2 ? 1.1 : 0,
    lon: -30 + 1.25 * index,
    callCost: 0,
  })),
  distances: { A: { X: 100, B: 150 }, X: { B: 100 } },
  vessels: [
    {
      ...{ id: 'V', name: 'V', capacityTeu: 100, heavyFuelTonsPerDay: 0, lightFuelTonsPerDay: 0, fuelCoefficient: 0 },
      ...{ economicSpeed: 10, maxSpeed: 10, costPerNmi: 100, ...vessel },
      calls: ['A', 'X', 'B'].map((port, index) => ({
        id: port,
        port,
        arrival: at(10 * index),
        earliest: at(0),
        stayHours: 0,
      })),
    },
  ],
  disruptions: [
    {
      ...{ port: 'X', status: 'closed', from: at(1), until: at(untilRange[1]) },
      untilRange: { earliest: at(untilRange[0]), likely: at(untilRange[1]), latest: at(untilRange[2]) },
    },
  ],
});

export const ranged = (port: string, from: string, earliest: string, likely: string, latest: string) => ({
  port,
  status: 'closed',
  from: june(from),
  until: june(likely),
  untilRange: { earliest: june(earliest), likely: june(likely), latest: june(latest) },
});

export const XIAMEN_IN_DOUBT = ranged('CNXMN', '07 13:00', '08 01:00', '09 13:00', '14 13:00');

/** As `solve` does it. */
export function weighed(scenario, options = {}, settings = {}, control = {}) {
  const network = new Network(parseScenario(scenario));
  const situation = openingSituation(network);
  const likely = recover(network, situation, options).decisions;
  const result = weigh(network, situation, likely, openingUncertainty(network, settings), options, control);
  return { network, situation, likely, ...result };
}

export const callsOf = ({ vessels }, id = 'V') =>
  vessels.find((vessel) => vessel.id === id).calls.map((call) => call.id);
