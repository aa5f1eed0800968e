import { z } from 'zod';
import { DECISION_MARGIN, REOPENING_METHODS, STRATEGIES } from '../../core/model/formats/strategies.js';

export const plannerConfigSchema = z.strictObject({
  strategies: z.array(z.enum(STRATEGIES)).default([...STRATEGIES]),
  review: z.boolean().default(false).describe('Omissions, swaps and cargo moves wait for approval.'),
  minCallSaving: z.number().min(0).default(1000).describe("A vessel's calls change only to save more than this."),
  minLotSaving: z.number().min(0).default(100).describe('A lot whose route holds moves only to save more than this.'),
  retimeMarginMinutes: z.number().min(0).default(15).describe('New times are published when they move by more.'),
  connectionMarginHours: z
    .number()
    .min(0)
    .default(3)
    .describe('A connection that has lost time and has less than this to spare is at risk.'),
  reopening: z
    .enum(REOPENING_METHODS)
    .default('hedge')
    .describe(
      'For an uncertain end: hedge over its range, hedge-all also where none is given, or plan for the likely end.',
    ),
  decisionMargin: z
    .number()
    .min(0)
    .default(DECISION_MARGIN)
    .describe("An alternative's deadline is the last moment at which it costs no more than this extra."),
  decisionWarningHours: z.number().min(0).default(6).describe('An alert fires this long before a deadline.'),
  supportVessels: z
    .int()
    .min(0)
    .default(48)
    .describe('The most vessels that one re-plan may ask to take cargo or hold a connection.'),
  quietMs: z
    .number()
    .min(0)
    .default(15)
    .describe('Events closer together than this are one burst, and give one re-plan.'),
  maxBurstMs: z.number().min(0).default(500).describe('A burst that lasts longer is re-planned all the same.'),
  timeLimitMs: z.number().positive().default(5000).describe('A search stops with its best plan after this long.'),
  threads: z.int().min(1).max(64).default(2),
  seed: z.int().default(1),
});

export type PlannerConfig = z.output<typeof plannerConfigSchema>;
