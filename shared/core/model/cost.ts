import { round } from '../../base/text.js';

export const COST_PARTS = [
  'fuel',
  'carbon',
  'sailing',
  'port',
  'waiting',
  'delay',
  'charter',
  'transfer',
  'changes',
] as const;

export type CostParts = Record<(typeof COST_PARTS)[number], number>;
export type Cost = CostParts & { total: number };

export function noCost(): CostParts {
  return { fuel: 0, carbon: 0, sailing: 0, port: 0, waiting: 0, delay: 0, charter: 0, transfer: 0, changes: 0 };
}

export function addCost(sum: CostParts, more: CostParts): CostParts {
  for (const part of COST_PARTS) sum[part] += more[part];
  return sum;
}

export function totalOf(cost: CostParts): number {
  return COST_PARTS.reduce((total, part) => total + cost[part], 0);
}

/** As it is published: with its total, to the cent. */
export function statedCost(cost: CostParts): Cost {
  const stated = { ...noCost(), total: round(totalOf(cost), 2) };
  for (const part of COST_PARTS) stated[part] = round(cost[part], 2);
  return stated;
}
