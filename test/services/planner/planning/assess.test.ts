import { describe, expect, it } from 'vitest';
import { findOption, OptionSearches } from '../../../../services/planner/planning/assess/options.js';
import { reviewReach } from '../../../../services/planner/planning/assess/reach.js';
import { answerWhatIf } from '../../../../services/planner/planning/assess/what-if.js';
import { heardOf } from '../../../../services/planner/planning/facts/waiting-basis.js';
import { hoursOf } from '../../../../shared/base/time.js';
import { fleetCostsOf, waitingTermsOf } from '../../../../shared/contracts/costs/fleet-costs.js';
import { publishedFigures } from '../../../../shared/core/model/evaluate.js';
import { Network } from '../../../../shared/core/model/network.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { recover } from '../../../../shared/core/solver/recover.js';
import { closed, smallFleet } from '../../../shared/core/model/small-fleet.js';
import { sailing } from '../../../support/sailing.js';
import { shut, sisterNetwork } from '../../../support/sister-ships.js';

type System = ReturnType<typeof sailing>;

function suppose(system: System, notice: object, hasTime = true) {
  const facts = system.facts();
  const searches = { find: async (job) => findOption(facts.network, job), hasTime: () => hasTime };
  return answerWhatIf(facts, { notices: [notice as never] }, 24, searches);
}

/** What the planner does when it is idle, but for the narrower options. */
function priceWaiting(system: System) {
  const facts = system.facts();
  for (const [key, notice] of facts.fleet.notices) reviewReach(facts, key, notice);
  const searches = new OptionSearches(facts, []);
  const waiting = searches.alternativeOf(findOption(facts.network, searches.waitingJob()));
  const known = { at: facts.at, terms: waitingTermsOf(facts.fleet), heard: heardOf(facts), lateHours: [] };
  facts.plans.waiting.set('fleet', { ...waiting, ...known, ladder: searches.ladder, apart: searches.apart() });
  return fleetCostsOf(facts)!;
}

it('does not say of a what-if that repeats a closure that no vessel is due there', async () => {
  const system = sailing(new Network(parseScenario(smallFleet())));
  const notice = { id: 'storm', ...closed('C', 30, 60) };
  expect((await suppose(system, notice)).assessment.vessels.map(({ id }) => id)).toContain('V');
  system.send('port', notice);
  expect(await suppose(system, notice)).toMatchObject({
    assessment: { vessels: [], why: "It would change no vessel's times." },
    extraCost: 0,
  });
});

describe('with version 2', () => {
  const network = sisterNetwork();
  const BLOCKED = { id: 'grounding', ...shut('suez', 400, 900) };
  const STRIKE = { id: 'strike', ...shut('NLRTM', 480, 1400) };
  const disrupted = sisterNetwork({ disruptions: [shut('suez', 400, 900)] });
  const overBy = (algorithm: 'hea' | 'wait') =>
    recover(disrupted, openingSituation(disrupted), { algorithm }).total - publishedFigures(disrupted).cost.total;

  it('a what-if leads with the cost over the published plan, and its figures are those of solve', async () => {
    const { assessment, extraCost } = await suppose(sailing(network), BLOCKED);
    const [best, waiting] = [overBy('hea'), overBy('wait')];
    const over = assessment.options.map(({ cost }) => cost.total - assessment.published.cost.total);
    expect(assessment.options.map(({ strategy }) => strategy)).toEqual(['wait', 'speed', 'skip', 'divert', 'detour']);
    expect(over).toEqual(over.toSorted((a, b) => b - a));
    expect([over[0], over.at(-1), extraCost]).toEqual([waiting, best, best].map((cost) => expect.closeTo(cost, 1)));
    expect(assessment.why).toMatch(
      /^The best plan costs USD [\d,]+ over the published plan, with .* It saves USD [\d,]+ against waiting, .* Without taking another way it would cost/,
    );
  });

  it('a what-if gives no figure for an option that it had no time for', async () => {
    const { options, unpriced, why } = (await suppose(sailing(network), BLOCKED, false)).assessment;
    expect(options.map(({ strategy }) => strategy)).toEqual(['wait', 'detour']);
    expect(unpriced.map(({ search }) => search)).toEqual(['not-run', 'not-run', 'not-run']);
    expect(why).not.toContain('Without');
  });

  it('a what-if takes no credit for what review has yet to approve', async () => {
    const system = sailing(network, { planner: { review: true } });
    system.send('passage', BLOCKED);
    const { extraCost, savingAnyway } = await suppose(system, STRIKE, false);
    expect(extraCost).toBeGreaterThan(0);
    expect(savingAnyway).toBeGreaterThan(0);
  });

  it("waiting is that of solve whatever the plan in force, and a notice's saving is the fleet's", () => {
    const system = sailing(network);
    system.send('passage', BLOCKED);
    const { waiting, published, saving, disruptions } = priceWaiting(system);
    expect(waiting.figures!.cost.total - published.cost.total).toBeCloseTo(overBy('wait'), 1);
    expect(saving).toBeGreaterThan(0);
    expect(disruptions).toMatchObject([{ passage: 'suez', saving }]);
  });

  it("figures that include another disruption's cost say so, and there are none once the notices change", async () => {
    const system = sailing(network);
    system.send('passage', BLOCKED);
    const { alongWith, why } = (await suppose(system, STRIKE, false)).assessment;
    expect([alongWith, why]).toEqual([['suez'], expect.stringMatching(/^Together with the disruption at the Suez/)]);

    system.send('port', STRIKE);
    expect(priceWaiting(system).disruptions.map(({ alongWith }) => alongWith)).toEqual([['NLRTM'], ['suez']]);
    system.send('passage', { id: BLOCKED.id, passage: 'suez', status: 'open' });
    expect(fleetCostsOf(system.facts())).toMatchObject({
      saving: undefined,
      waiting: { search: 'pending' },
      disruptions: [],
    });
  });

  it('the baseline outlives reports that confirm the plan, and not one that makes it dearer', () => {
    const system = sailing(network);
    system.send('passage', BLOCKED);
    const { saving } = priceWaiting(system);
    const [vessel] = network.vessels.keys();
    const [{ id: call, berth, departure }] = system.planOf(vessel).calls;
    system.send('vessel', { vessel, event: 'berthed', call, at: berth });
    expect(fleetCostsOf(system.facts())!.saving).toBeCloseTo(saving!, -3);
    system.sailUntil(hoursOf(departure) - network.firstArrivalHours + 60, { silent: true });
    system.send('vessel', { vessel, event: 'departed', call });
    expect(system.plans.waiting.size).toBe(0);
  });
});
