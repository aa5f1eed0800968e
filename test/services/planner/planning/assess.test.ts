import { describe, expect, it } from 'vitest';
import { System } from '../../../../services/cli/backtest/system.js';
import { assessmentBasisOf, whatIfJob } from '../../../../services/planner/planning/assess/assess-jobs.js';
import { assess } from '../../../../services/planner/planning/assess/assess.js';
import { hoursOf } from '../../../../shared/base/time.js';
import { configSchema } from '../../../../shared/contracts/config/config.js';
import { withInForce } from '../../../../shared/core/model/decisions.js';
import { publishedFigures } from '../../../../shared/core/model/evaluate.js';
import { Network } from '../../../../shared/core/model/network.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { recover } from '../../../../shared/core/solver/recover.js';
import { at, closed, smallFleet } from '../../../shared/core/model/small-fleet.js';
import { march, shut, sisterNetwork } from '../../../support/sister-ships.js';

it('does not say of a what-if that repeats a closure that no vessel is due there', () => {
  const network = new Network(parseScenario(smallFleet()));
  const system = new System(network, configSchema.parse({}));
  const notice = { id: 'storm', at: at(0), ...closed('C', 30, 60) } as const;
  const suppose = () => assess(network, whatIfJob(system.factsAt(hoursOf(at(0))), { notices: [notice] }, 24));
  expect(suppose().assessment.vessels.map(({ id }) => id)).toContain('V');
  system.take(notice);
  expect(suppose().assessment).toMatchObject({ vessels: [], why: "It would change no vessel's times." });
});

describe('with version 2', () => {
  const network = sisterNetwork();
  const BLOCKED = { id: 'grounding', at: march(-1), ...shut('suez', 400, 900) };
  const STRIKE = { id: 'strike', at: march(-1), ...shut('NLRTM', 480, 1400) };
  const suppose = (system: System, notice: object) =>
    assess(network, whatIfJob(system.factsAt(hoursOf(march(-1))), { notices: [notice as never] }, 24));

  it('a what-if leads with the cost over the published plan, and its figures are those of solve', () => {
    const { assessment, extraCost } = suppose(new System(network, configSchema.parse({})), BLOCKED);
    const disrupted = sisterNetwork({ disruptions: [shut('suez', 400, 900)] });
    const situation = openingSituation(disrupted);
    const [best, waiting] = (['hea', 'wait'] as const).map(
      (algorithm) => recover(disrupted, situation, { algorithm }).total - publishedFigures(disrupted).cost.total,
    );
    const over = assessment.options.map(({ cost }) => cost.total - assessment.published!.cost.total);
    expect(assessment.options.map(({ strategy }) => strategy)).toEqual(['wait', 'speed', 'skip', 'divert', 'detour']);
    expect(over).toEqual(over.toSorted((a, b) => b - a));
    expect([over[0], over.at(-1), extraCost]).toEqual([waiting, best, best].map((cost) => expect.closeTo(cost, 1)));
    expect(assessment.why).toMatch(
      /^The best plan costs USD [\d,]+ over the published plan, with .* It saves USD [\d,]+ against waiting, .* Without taking another way it would cost/,
    );
  });

  it("figures that include another disruption's cost say so, and are outdated when that one is lifted", () => {
    const system = new System(network, configSchema.parse({}));
    system.take(BLOCKED);
    const { alongWith, why } = suppose(system, STRIKE).assessment;
    expect([alongWith, why]).toEqual([['suez'], expect.stringMatching(/^Together with the disruption at the Suez/)]);

    system.take(STRIKE);
    const basisOfStrike = () => {
      const notices = [...system.factsAt(0).fleet.notices.values()];
      return assessmentBasisOf(
        notices.find(({ id }) => id === STRIKE.id)!,
        notices,
        alongWith,
      );
    };
    const before = basisOfStrike();
    system.take({ id: 'fog', at: march(-1), ...shut('DEHAM', 0, 1) });
    expect(basisOfStrike()).toBe(before);
    system.take({ id: BLOCKED.id, at: march(0), passage: 'suez', status: 'open' });
    expect(basisOfStrike()).not.toBe(before);
  });
});

it('leaves out the options that the time limit cut short, which would make the best look better than it is', () => {
  const network = sisterNetwork({ disruptions: [shut('suez', 400, 900)] });
  const opening = openingSituation(network);
  const situation = withInForce(opening, recover(network, opening).decisions);
  const job = { situation, options: {}, at: march(0), places: ['suez'], isPlanned: true };
  const { options, why } = assess(network, job, { shouldStop: () => true }).assessment;
  expect(options.map(({ adds }) => adds)).toEqual([undefined, ['speed', 'swap', 'skip', 'divert', 'detour']]);
  expect(why).toMatch(/It saves .* and fees\. The comparison reached its time limit/);
});
