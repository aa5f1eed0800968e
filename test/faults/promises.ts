import { expect } from 'vitest';
import { Facts } from '../../services/planner/planning/facts/facts.js';
import { hoursOf } from '../../shared/base/time.js';
import { plannerConfigSchema } from '../../shared/contracts/config/planner.js';
import { Network } from '../../shared/core/model/network.js';
import { PATIENT, type Rig } from './rig.js';
import { reporting } from './traffic.js';

const CONFIG = plannerConfigSchema.parse({});

/** What the inputs alone decide. Calls that are inferred from positions also depend on the plan in force at the time. */
export function fleetFacts({ fleet, scenario }: Rig) {
  const byKey = (table, pick) => Object.fromEntries([...table].map(([key, value]) => [key, pick(value)]));
  return {
    now: fleet.clock.get('clock')?.now,
    notices: byKey(fleet.notices, (notice) => (notice.inferred ? undefined : { ...notice, cause: undefined })),
    visits: reporting(scenario).map(({ id }) => fleet.voyages.get(id)?.visits),
    tracks: byKey(fleet.tracks, ({ at, lat, lon }) => ({ at, lat, lon })),
  };
}

function outdatedVessels({ scenario, fleet, plans }: Rig) {
  const network = new Network(scenario);
  const facts = new Facts({ network, scheduleVersion: 1, fleet, plans, config: CONFIG, nowHours: 0 });
  return [...network.vessels.values()].filter((vessel) => facts.isOutdated(vessel)).map(({ id }) => id);
}

/** The calls that must have a change message, worked out from two itineraries as a subscriber would. */
function changedCalls(before, after) {
  const moved = after.calls.filter((call) => {
    const was = before.calls.find(({ id }) => id === call.id);
    const hours = (time) => Math.abs(hoursOf(call[time]) - hoursOf(was[time]));
    return was && ['arrival', 'berth', 'departure'].some((time) => hours(time) > CONFIG.retimeMarginMinutes / 60);
  });
  const isIn = (itinerary, id) => itinerary.calls.some((call) => call.id === id);
  return [
    ...moved.map(({ id }) => id),
    ...after.omitted.filter((id) => isIn(before, id)),
    ...before.omitted.filter((id) => isIn(after, id)),
  ];
}

const repeated = (keys: string[]) => {
  const seen = new Set();
  return keys.filter((key) => seen.size === seen.add(key).size);
};

function expectItineraries({ scenario, on, plans, heard }: Rig) {
  const changes = on('change').map(({ vessel, revision, call }) => `${vessel} ${revision} ${call}`);
  expect(repeated(changes), 'change messages that are stored twice').toEqual([]);
  const stored = new Set(changes);
  for (const { id } of scenario.vessels) {
    const history = on('itinerary').filter(({ vessel }) => vessel === id);
    expect(history.map(({ revision }) => revision)).toEqual(history.map((_, n) => n + 1));
    expect(history.at(-1)).toEqual(plans.itineraries.get(id));
    const due = history
      .slice(1)
      .flatMap((next, n) => changedCalls(history[n], next).map((call) => `${id} ${next.revision} ${call}`));
    expect(
      due.filter((change) => !stored.has(change)),
      'change messages that are missing',
    ).toEqual([]);
  }
  // A core subscriber also hears what the stream drops as a repeat.
  const contents = new Set(on('itinerary').map((itinerary) => JSON.stringify(itinerary)));
  const rivals = heard.filter(({ subject, text }) => subject.includes('.itinerary.') && !contents.has(text));
  expect(rivals, 'second contents of a revision').toEqual([]);
}

async function expectAlerts({ on, receiver }: Rig, others) {
  const published = on('alert').map(({ id, state }) => `${id} ${state}`);
  expect(repeated(published), 'alerts that are stored twice').toEqual([]);
  const latest = new Map(on('alert').map(({ id, state }) => [id, `${id} ${state}`]));
  const undelivered = () => {
    const delivered = new Set(receiver.heard());
    return [...latest.values()].filter((alert) => !delivered.has(alert));
  };
  await expect.poll(undelivered, { ...PATIENT, interval: 250 }).toEqual([]);
  const known = new Set([...published, ...others.map(({ id, state }) => `${id} ${state}`)]);
  expect(receiver.heard().filter((alert) => !known.has(alert))).toEqual([]);
  const bodies = new Map(receiver.requests.map(({ headers, body }) => [headers['webhook-id'], body]));
  expect(receiver.requests.filter(({ headers, body }) => bodies.get(headers['webhook-id']) !== body)).toEqual([]);
}

/** Holds a system to every promise of docs/reliability.md, once the `acknowledged` messages have been sent to it. */
export async function expectNothingLost(rig: Rig, acknowledged, alertsOfOtherSystems = []) {
  await rig.settled();
  await expect.poll(() => outdatedVessels(rig), PATIENT).toEqual([]);
  const published = () => new Map(rig.on('itinerary').map(({ vessel, revision }) => [vessel, revision]));
  const unpublished = () =>
    [...rig.plans.itineraries.values()].filter((one) => published().get(one.vessel) !== one.revision);
  await expect.poll(unpublished, PATIENT).toEqual([]);
  // A commit's last outputs are stored before the empty commit that follows it.
  await expect.poll(rig.isPublished, PATIENT).toBe(true);
  await rig.settled();

  const notices = acknowledged.map(({ payload }) => payload).filter(({ status }) => status && status !== 'open');
  const alerted = rig
    .on('alert')
    .flatMap((alert) => (alert.kind === 'port-disrupted' && alert.state === 'firing' ? alert.notices : []));
  expect(alerted.filter((id) => id.startsWith('notice')).sort()).toEqual(
    [...new Set(notices.map(({ id }) => id))].sort(),
  );
  expect(rig.on('rejected')).toEqual([]);
  expectItineraries(rig);
  await expectAlerts(rig, alertsOfOtherSystems);
}
