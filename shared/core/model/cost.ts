import { round } from '../../base/text.js';

export const COST_PARTS = [
  'fuel',
  'carbon',
  'sailing',
  'tolls',
  'port',
  'waiting',
  'delay',
  'charter',
  'land',
  'transfer',
  'changes',
] as const;

export type CostPart = (typeof COST_PARTS)[number];
export type CostParts = Record<CostPart, number>;
/** As it is published. Version 1 has no `tolls` and no `land`. */
export type Cost = Omit<CostParts, 'tolls' | 'land'> & Partial<CostParts> & { total: number };

export function noCost(): CostParts {
  return {
    fuel: 0,
    carbon: 0,
    sailing: 0,
    tolls: 0,
    port: 0,
    waiting: 0,
    delay: 0,
    charter: 0,
    land: 0,
    transfer: 0,
    changes: 0,
  };
}

/** The parts that a published cost has. */
export function partsOf(cost: Cost): CostPart[] {
  return COST_PARTS.filter((part) => cost[part] !== undefined);
}

export function addCost(sum: CostParts, more: Partial<CostParts>): CostParts {
  for (const part of COST_PARTS) sum[part] += more[part] ?? 0;
  return sum;
}

export function totalOf(cost: Omit<Cost, 'total'>): number {
  const { fuel, carbon, sailing, tolls = 0, port, waiting, delay, charter, land = 0, transfer, changes } = cost;
  return fuel + carbon + sailing + tolls + port + waiting + delay + charter + land + transfer + changes;
}

/** As it is published for a scenario of this version: with its total, to the cent. */
export function statedCost({ version }: { version: number }, cost: CostParts): Cost {
  const stated: Cost = { ...noCost(), total: round(totalOf(cost), 2) };
  for (const part of COST_PARTS) stated[part] = round(cost[part], 2);
  if (version === 1) for (const part of ['tolls', 'land'] as const) delete stated[part];
  return stated;
}
