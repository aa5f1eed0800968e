import { describe, expect, it } from 'vitest';
import { System } from '../../../../services/cli/backtest/system.js';
import { formatOutput } from '../../../../services/cli/watch-format.js';
import { adopt } from '../../../../services/planner/planning/adopt/adopt.js';
import { announce } from '../../../../services/planner/planning/announce/announce.js';
import { changesBetween, isWorthPublishing } from '../../../../services/planner/planning/announce/changes.js';
import { reviewHiredLegs } from '../../../../services/planner/planning/announce/itineraries.js';
import { rejectionKeysOf } from '../../../../services/planner/planning/review/amendment.js';
import { scopesFor } from '../../../../services/planner/planning/scope.js';
import { hoursOf } from '../../../../shared/base/time.js';
import { configSchema } from '../../../../shared/contracts/config/config.js';
import { changeSchema, itinerarySchema, reroutingSchema } from '../../../../shared/contracts/events/outputs.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import { stepOf } from '../../../../shared/core/model/formats/plan.js';
import {
  AT_ANTWERP,
  byCharter,
  sisterNetwork,
  decided,
  march,
  plannedAs,
  shut,
} from '../../../support/sister-ships.js';

const network = sisterNetwork();
const ROUND_THE_CAPE = [{ 'C-2': { via: [], speed: 22 }, 'C-3': { speed: 22 } }] as const;
const CUT_AND_RUN = [{}, { cheese: [byCharter('NLRTM', 'DEHAM')] }] as const;

const asterIn = (steps?, routes?) => plannedAs(network, decided(network, steps, routes)).vessels[0];

describe('the ports that hear of a call', () => {
  const at = (port: string) => asterIn({ 'A-2': { port } });
  const [published, omitted] = [asterIn(), asterIn({ 'A-2': null })];
  const told = (before, after) =>
    changesBetween(before, [], after, 0.25)
      .changes.filter(({ call }) => call === 'A-2')
      .map(({ kind, port }) => `${kind} ${port}`);

  it.each([
    ['diverted', published, at('BEANR'), ['diverted NLRTM', 'diverted BEANR']],
    ['moved to another substitute', at('BEANR'), at('BEZEE'), ['diverted NLRTM', 'diverted BEANR', 'diverted BEZEE']],
    ['back at its own port', at('BEANR'), published, ['diverted NLRTM', 'diverted BEANR']],
    ['omitted after it was diverted', at('BEANR'), omitted, ['omitted NLRTM', 'omitted BEANR']],
    ['diverted after it was omitted', omitted, at('BEANR'), ['diverted NLRTM', 'diverted BEANR']],
    ['retimed at its substitute', at('BEANR'), asterIn({ 'A-2': { port: 'BEANR', speed: 20 } }), ['retimed BEANR']],
    ['cut short', published, asterIn(...CUT_AND_RUN), ['cut-short NLRTM']],
    ['no longer cut short', asterIn(...CUT_AND_RUN), published, ['restored NLRTM']],
    ['still cut short', asterIn(...CUT_AND_RUN), asterIn(...CUT_AND_RUN), []],
  ])('that is %s', (_, before, after, expected) => expect(told(before, after)).toEqual(expected));
});

it.each([{ via: [] }, { notBefore: march(510.1) }, { leftTeu: 5 }])(
  'publishes %o at once, though no time moves',
  (news) => {
    const before = { ...asterIn(), cargo: [] } as never as Parameters<typeof isWorthPublishing>[0];
    const calls = before.calls.with(1, { ...before.calls[1], ...news });
    expect(isWorthPublishing(before, { ...before, calls }, 0.25)).toBe(true);
    expect(isWorthPublishing(before, { ...before, calls: [...before.calls] }, 0.25)).toBe(false);
  },
);

/** A planner whose searches find what the test tells them to. */
function planner(fleet = network) {
  const system = new System(fleet, configSchema.parse({}));
  const heard = (outbox: Message[]) => {
    const on = (kind: string) => outbox.filter(({ subject }) => subject.startsWith(`fairlead.out.${kind}.`));
    return {
      itineraries: on('itinerary').map(({ payload }) => itinerarySchema.parse(payload)),
      changes: on('change').map(({ payload }) => changeSchema.parse(payload)),
      reroutings: on('cargo').map(({ payload }) => reroutingSchema.parse(payload)),
      alerts: on('alert').map(({ payload }) => payload),
      subjects: outbox.map(({ subject }) => subject),
      lines: outbox.map(({ subject, payload }) => formatOutput(fleet, subject, payload)!.slice(19).replace(/ +/, ' ')),
    };
  };
  return {
    system,
    firing: () => [...system.plans.alerts.values()].map(({ kind, vessel }) => `${kind} ${vessel}`).sort(),
    decide(steps?, routes?, hours = -1) {
      const [facts, outbox] = [system.factsAt(hoursOf(march(hours))), []];
      const [scope] = scopesFor(facts, [...fleet.vessels.values()], 1);
      const result = { decisions: decided(fleet, steps, routes), drafts: [], outlooks: {} };
      announce(facts, adopt(facts, [{ scope, result }]), outbox);
      return heard(outbox);
    },
    passTime(hours: number) {
      const outbox = [];
      reviewHiredLegs(system.factsAt(hoursOf(march(hours))), outbox);
      return heard(outbox);
    },
  };
}

describe('with version 2', () => {
  it('the published plan is no news, though it has a hold, late cargo and a connection with nothing to spare', () => {
    const tight = {
      id: 'tight',
      teu: 10,
      legs: [
        { load: 'A-1', discharge: 'A-2' },
        { load: 'B-2', discharge: 'B-3' },
      ],
    };
    const fleet = sisterNetwork({ cargo: [...network.scenario.cargo, tight] });
    const { itineraries, changes, alerts } = planner(fleet).decide();
    expect([changes, alerts]).toEqual([[], []]);
    expect(itineraries[1]).toMatchObject({ summary: 'Briar keeps its schedule.', lateTeu: 1500, lateCalls: 3 });
    expect(itineraries[1].calls[1].notBefore).toBeDefined();
    for (const itinerary of itineraries) expect(itinerary).toMatchObject(itinerary.published!);
  });

  it('a way round a closed canal is told with its cost, and its alerts resolve when the vessel returns', () => {
    const { system, decide, firing } = planner();
    decide();
    const { notices } = system.factsAt(0).fleet;
    const cause = { eventId: 'event-1', summary: 'A ship is aground' };
    const notice = {
      id: 'grounding',
      at: march(-1),
      ...shut('suez', 400, 900),
      assumed: false,
      inferred: false,
      revision: 1,
      cause,
    };
    notices.set('suez', { ...notice, state: 'in-force' });
    const { itineraries, alerts } = decide(...ROUND_THE_CAPE);
    expect(itineraries).toMatchObject([{ vessel: 'C', disruptions: [{ notice: 'grounding', passage: 'suez' }] }]);
    expect(alerts[0]).toMatchObject({
      kind: 'plan-changed',
      severity: 'warning',
      passage: 'suez',
      notices: ['grounding'],
    });
    expect(alerts[0].summary).toMatch(
      /^Clover: USD [\d,]+ over the published plan\. It sails round the Cape, 22 kn, Rotterdam 48 h late;.* That brings 2 more late calls, 3,000 more late TEU, [\d,]+ t more CO₂ and [\d,]+ t more in allowances\.$/,
    );
    expect(firing()).toEqual(['cargo-late C', 'plan-changed C']);

    notices.set('suez', { ...notice, state: 'ended', until: notice.from });
    expect(decide({}, {}, -0.5).itineraries).toMatchObject([
      { summary: 'Clover keeps its schedule.', disruptions: [] },
    ]);
    expect(firing()).toEqual([]);
  });

  it('a diversion is told to both ports, and cargo by road or charter has a delivery time and can be late', () => {
    const { decide } = planner();
    decide();
    const { subjects, reroutings, lines, alerts } = decide(...AT_ANTWERP);
    expect(subjects).toEqual(expect.arrayContaining(['fairlead.out.change.A.NLRTM', 'fairlead.out.change.A.BEANR']));
    const [tea, cheese] = reroutings.map(({ after }) => after);
    // It is landed at hour 496.2, may leave 24 h later, and is on the road for 12.
    expect(hoursOf(tea.delivery!) - hoursOf(march(0))).toBeCloseTo(24 + 8320 / 18 + 10 + 24 + 12);
    expect(hoursOf(cheese.delivery!) - hoursOf(march(0))).toBeCloseTo(510 + 72 + 300 / 14);
    expect(alerts.find(({ kind }) => kind === 'cargo-late').summary).toMatch(
      /^3,200 TEU in 2 lots of Aster .* 23\.4 h at Hamburg/,
    );
    expect(lines).toEqual(
      expect.arrayContaining([
        'diverted Aster at Rotterdam: the call moves to Antwerp',
        expect.stringMatching(/^diverted Aster at Antwerp: comes in place of Rotterdam; berth Sun 21 Mar 16:13,/),
        'rerouted Lot tea (2,000 TEU): Singapore to Antwerp on Aster, then to Rotterdam by road; delivered Tue 23 Mar 05:13, 2.2 h late.',
      ]),
    );
  });

  it('the alerts about a chartered lot resolve when it has left and arrived, which no event tells', () => {
    const { decide, passTime, firing } = planner(
      sisterNetwork({ ports: network.scenario.ports.map((port) => ({ ...port, teuPerHour: undefined })) }),
    );
    decide(...CUT_AND_RUN);
    expect(passTime(581).alerts).toEqual([]);
    expect(firing()).toEqual(['cargo-late A', 'plan-changed A']);
    passTime(583);
    expect(firing()).toEqual(['cargo-late A']);
    expect(passTime(604).alerts).toMatchObject([{ kind: 'cargo-late', state: 'resolved' }]);
  });

  it('a rejected proposal does not stand for one by another port or way', () => {
    const keyOf = (step: object) =>
      rejectionKeysOf({
        calls: [{ id: 'A', calls: asterIn({ 'A-2': step }).calls.map(stepOf) }],
        cargo: [],
        times: [],
      })[0];
    const others = [{ port: 'BEANR', speed: 20 }, { port: 'BEZEE' }, { port: 'BEANR', via: [] }];
    expect(others.map((step) => keyOf(step) === keyOf({ port: 'BEANR' }))).toEqual([true, false, false]);
  });
});
