import type { Visit } from '../live/fleet-state.js';
import type { Call, Vessel } from '../model/network.js';
import { hoursOf } from '../model/time.js';
import { inferCongestion, type Wait } from './congestion.js';
import { workedFrom } from './expected.js';
import { followPlan } from './presume.js';
import {
  clockOrigin,
  editWatch,
  hoursText,
  raise,
  reportedCalendar,
  resolve,
  type Scene,
  vesselAlertKey,
} from './scene.js';
import { hasFinished, tell } from './stays.js';

/** Looks at every vessel for what only the passing of time shows. */
export function makeRounds(scene: Scene): void {
  const { state, network } = scene;
  const isLive = state.clock.get('clock')?.mode === 'wall';
  const waits: Wait[] = [];
  for (const vessel of network.vessels.values()) {
    const watch = state.watches.get(vessel.id);
    const visit = state.voyages.get(vessel.id)?.visits.at(-1);
    const isFinished = hasFinished(scene, vessel);
    if (isLive && !watch?.isPlaced && !(isFinished && visit?.departure)) followPlan(scene, vessel);
    if (isFinished) resolve(scene, vessel, 'vessel-silent', 'has made its last call');
    if (!watch || isFinished) continue;
    checkSilence(scene, vessel);
    if (!watch.isPlaced || visit?.call === undefined || visit.departure) continue;
    // A tracked vessel is known to be there only until its last position.
    const seenHours = watch.fix && watch.fix.hours >= hoursOf(visit.arrival) ? watch.fix.hours : scene.nowHours;
    const call = network.call(visit.call);
    if (visit.berth) checkStay(scene, call, hoursOf(visit.berth), seenHours);
    else waits.push(checkWait(scene, call, visit, seenHours));
  }
  inferCongestion(scene, waits);
}

function checkSilence(scene: Scene, vessel: Vessel): void {
  const { state, config, nowHours } = scene;
  const track = state.tracks.get(vessel.id);
  if (!track) return;
  const dueHours = hoursOf(track.at) + (track.port ? config.silentInPortHours : config.silentAtSeaHours);
  if (nowHours < dueHours || state.alerts.has(vesselAlertKey('vessel-silent', vessel))) return;
  const summary = `${vessel.name} has sent no position since ${track.at}.`;
  raise(scene, vessel, 'vessel-silent', { summary, ...clockOrigin(dueHours) });
}

function checkStay(scene: Scene, call: Call, berthHours: number, seenHours: number): void {
  const { vessel, port } = call;
  if (seenHours < berthHours + call.stayHours) return;
  const calendar = reportedCalendar(scene, port);
  const closure = calendar.closures.find(
    ({ fromHours, untilHours }) => fromHours <= berthHours && berthHours < untilHours,
  );
  // A vessel that berths early still waits for its slot and its cargo.
  const startHours = Math.max(
    closure?.untilHours ?? berthHours,
    Math.min(call.earliestHours, advancedHours(scene, call)),
  );
  const finishedHours = calendar.departureHours(startHours, call.stayHours);
  const delay = scene.state.voyages.get(vessel.id)?.delay;
  const dueHours = delay ? Math.max(finishedHours, hoursOf(delay.at)) + delay.hours : finishedHours;
  const isShutIn = calendar.closures.some(
    ({ fromHours, untilHours }) => fromHours <= seenHours && seenHours < untilHours,
  );
  if (isShutIn) return;
  const overdueHours = tellOverdue(scene, vessel, dueHours, seenHours, `is still alongside at ${port.name}`);
  if (seenHours - dueHours < scene.config.longStayHours) return;
  const summary = `${vessel.name} is still alongside at ${port.name}, ${hoursText(overdueHours)} after it was due to leave.`;
  raise(scene, vessel, 'long-stay', {
    summary,
    port: port.code,
    ...clockOrigin(dueHours + scene.config.longStayHours),
  });
}

/** An advanced call has a new slot, so the published one does not hold it. */
function advancedHours({ planOf }: Scene, call: Call): number {
  return planOf(call.vessel.id)?.calls.find(({ id }) => id === call.id)?.advanced ? -Infinity : Infinity;
}

function checkWait(scene: Scene, call: Call, visit: Visit, seenHours: number): Wait {
  const delay = scene.state.voyages.get(call.vessel.id)?.delay;
  const { berth } = workedFrom(scene, call, hoursOf(visit.arrival));
  const dueHours = Math.max(berth, delay ? hoursOf(delay.at) + delay.hours : -Infinity);
  tellOverdue(scene, call.vessel, dueHours, seenHours, `is still waiting off ${call.port.name}`);
  return { call, dueHours, seenHours };
}

/** Tells the planner at each step that something is overdue, and after the first day, daily. Returns the whole steps. */
function tellOverdue(scene: Scene, vessel: Vessel, dueHours: number, seenHours: number, news: string): number {
  const stepHours = Math.max(scene.config.overdueHours, seenHours - dueHours >= 24 ? 24 : 0);
  const overdueHours = Math.floor((seenHours - dueHours) / stepHours + 1e-9) * stepHours;
  const markHours = dueHours + overdueHours;
  if (overdueHours > 0 && markHours > (scene.state.watches.get(vessel.id)?.overdueHours ?? -Infinity)) {
    editWatch(scene, vessel).overdueHours = markHours;
    tell(scene, vessel, clockOrigin(markHours), `${news}, ${hoursText(overdueHours)} overdue`);
  }
  return overdueHours;
}
