import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../shared/base/errors.js';
import { hoursOf } from '../../shared/base/time.js';
import { parseOrRefuse } from '../../shared/base/validation.js';
import { baselineOf, hitBy, rungsOf, waitingTermsOf } from '../../shared/contracts/costs/fleet-costs.js';
import { nameOf } from '../../shared/contracts/costs/options.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import { whatIfRequestSchema } from '../../shared/contracts/events/what-if.js';
import type { Alternative, Baseline } from '../../shared/contracts/state/plan-state.js';
import type { Figures } from '../../shared/core/model/formats/plan.js';
import type { Vessel } from '../../shared/core/model/network.js';
import { aborted, Bell } from '../../shared/platform/async.js';
import { answer } from '../../shared/platform/bus/ask.js';
import { factsNow, isFleetInStep, type Leader } from './leader.js';
import { outlookReviser } from './outlooks.js';
import { type FoundOption, lateHoursIn, type OptionJob, OptionSearches } from './planning/assess/options.js';
import { reviewReach } from './planning/assess/reach.js';
import { answerWhatIf } from './planning/assess/what-if.js';
import type { Facts } from './planning/facts/facts.js';
import { dropOutdatedBaseline, heardOf } from './planning/facts/waiting-basis.js';

/** Waiting is priced from where the vessels are, so it is priced again once they have sailed on for this long. */
const WAITING_LIFE_HOURS = 24;
const RETRY_MS = 10_000;
/** After this many time limits, a what-if starts no more of the narrower options. */
const WHAT_IF_LIMITS = 2;

/**
 * Keeps current what the plan in force is measured against. It runs when `idle` rings, one job at a time, so that it
 * never holds up a re-plan.
 */
export async function keepAssessments(leader: Leader, idle: Bell): Promise<void> {
  const keeper = new BaselineKeeper(leader);
  const reviseOutlooks = outlookReviser(leader);
  while ((await idle.wait(leader.signal), !leader.signal.aborted)) {
    if (isFleetInStep(leader)) await keeper.takeStep();
    await reviseOutlooks();
  }
}

/** First whom each notice holds, then waiting, and then each option that is narrower than the plan in force. */
class BaselineKeeper {
  private reachedTerms: string | undefined;
  /** Each option is searched from the one before. A new leader lacks this, and starts again from waiting. */
  private chain: { searches: OptionSearches; last: FoundOption; inForce: Map<string, Figures> } | undefined;
  private retryMs = 0;

  constructor(private readonly leader: Leader) {}

  async takeStep(): Promise<void> {
    const { fleet, journal } = this.leader;
    const terms = waitingTermsOf(fleet.state);
    if (terms !== this.reachedTerms) {
      await this.reviewReaches();
      this.reachedTerms = terms;
      if (terms !== waitingTermsOf(fleet.state) || !isFleetInStep(this.leader)) return;
    }
    const facts = factsNow(this.leader);
    const baseline = baselineOf(facts);
    const mayRetry = performance.now() >= this.retryMs;
    const isDue = (known: Alternative | undefined): boolean => !known || (known.search === 'failed' && mayRetry);
    if (!baseline || isDue(baseline) || facts.nowHours >= hoursOf(baseline.at) + WAITING_LIFE_HOURS) {
      await this.priceWaiting(facts);
    } else {
      const top =
        baseline.vessels && hitIn(facts).length ? rungsOf(facts, baseline, [...facts.network.vessels.values()]).top : 0;
      const rung = baseline.ladder
        .slice(0, top)
        .findIndex((adds) => isDue(journal.state.alternatives.get(nameOf(adds).strategy)));
      if (rung < 0) return;
      await (this.chain ? this.priceOption(facts, baseline, rung, this.chain) : this.priceWaiting(facts));
    }
    await journal.commit();
  }

  private async reviewReaches(): Promise<void> {
    const { fleet, journal, log } = this.leader;
    const { assessments } = journal.state;
    for (const key of assessments.keys()) if (!fleet.state.notices.has(key)) assessments.delete(key);
    for (const key of [...fleet.state.notices.keys()]) {
      const notice = fleet.state.notices.get(key);
      try {
        if (notice && isFleetInStep(this.leader)) reviewReach(factsNow(this.leader), key, notice);
      } catch (error) {
        log.warn({ eventId: notice?.cause.eventId, error: messageOf(error) }, "can't tell whom a notice holds");
      }
      // A storm has many notices, and a re-plan must not wait for them all.
      await setImmediate();
    }
    await journal.commit();
  }

  private async priceWaiting(facts: Facts): Promise<void> {
    const { fleet, journal } = this.leader;
    const [terms, heard, hit] = [waitingTermsOf(facts.fleet), heardOf(facts), hitIn(facts)];
    const isWanted = (): boolean => waitingTermsOf(fleet.state) === terms;
    const inForce = new Map([...facts.plans.plans].map(([id, { plan }]) => [id, plan]));
    const known = { at: facts.at, terms, heard, ladder: [], lateHours: [], apart: [] };
    this.chain = undefined;
    const baseline = await this.tried<Baseline>({ ...known, search: 'failed' }, async () => {
      if (!hit.length && !facts.network.terms.keepsSchedule) return { ...known, search: 'finished', vessels: [] };
      const searches = new OptionSearches(facts, hit);
      const last = await this.find(facts, searches.waitingJob(), isWanted);
      const evaluation = searches.evaluate(last);
      this.chain = { searches, last, inForce };
      const alternative = searches.alternativeOf(last, inForce, evaluation);
      return {
        ...known,
        ...alternative,
        ladder: searches.ladder,
        lateHours: lateHoursIn(evaluation),
        apart: searches.apart(),
      };
    });
    if (!isWanted() || !isFleetInStep(this.leader)) return void (this.chain = undefined);
    journal.state.waiting.set('fleet', baseline);
    journal.state.alternatives.clear();
    dropOutdatedBaseline(factsNow(this.leader));
  }

  private async priceOption(
    facts: Facts,
    baseline: Baseline,
    rung: number,
    chain: NonNullable<BaselineKeeper['chain']>,
  ): Promise<void> {
    const { searches, inForce } = chain;
    const { alternatives } = facts.plans;
    const isWanted = (): boolean => baselineOf(facts) === baseline;
    // The chain has gone past an option that failed, and a wider one would lend it what it may not do.
    if (baseline.ladder.slice(rung + 1).some((adds) => alternatives.get(nameOf(adds).strategy)?.vessels))
      return this.priceWaiting(facts);
    const alternative = await this.tried<Alternative>({ search: 'failed' }, async () => {
      chain.last = await this.find(facts, searches.narrowerJob(rung, chain.last), isWanted);
      return searches.alternativeOf(chain.last, inForce);
    });
    if (isWanted()) alternatives.set(nameOf(baseline.ladder[rung]).strategy, alternative);
  }

  private find({ scheduleVersion }: Facts, input: OptionJob, isWanted: () => boolean): Promise<FoundOption> {
    return this.leader.solvers.runHere({ kind: 'option', scheduleVersion, input }, isWanted);
  }

  private async tried<Result>(otherwise: Result, work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      this.leader.signal.throwIfAborted();
      this.leader.log.warn({ error: messageOf(error) }, "can't price an option to set the plan against");
      this.retryMs = performance.now() + RETRY_MS;
      return otherwise;
    }
  }
}

/** By the notices that still count. */
function hitIn(facts: Facts): Vessel[] {
  const terms = waitingTermsOf(facts.fleet);
  return [
    ...new Set([...facts.plans.assessments].flatMap(([key, { basis }]) => (basis === terms ? hitBy(facts, key) : []))),
  ];
}

/** Answers what-ifs one at a time, so that they too leave a thread for re-plans. */
export async function answerWhatIfs(leader: Leader): Promise<void> {
  const { solvers, config } = leader;
  let last: Promise<unknown> = Promise.resolve();
  const subscription = answer(leader.bus, subjects.whatIf, (question) => {
    const request = parseOrRefuse(whatIfRequestSchema, question, 'The what-if is not valid:');
    const dueMs = performance.now() + WHAT_IF_LIMITS * config.planner.timeLimitMs;
    return (last = last
      .catch(() => undefined)
      .then(() => {
        const facts = factsNow(leader);
        return answerWhatIf(facts, request, config.fleet.assumedClosureHours, {
          find: (input) => solvers.run({ kind: 'option', scheduleVersion: facts.scheduleVersion, input }),
          hasTime: () => performance.now() < dueMs,
        });
      }));
  });
  await aborted(leader.signal);
  subscription.unsubscribe();
}
