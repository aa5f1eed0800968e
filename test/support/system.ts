import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { ActionOutcome } from '../../shared/contracts/events/actions.js';
import type {
  Alert,
  Change,
  Itinerary,
  Proposal,
  Rejection,
  Rerouting,
} from '../../shared/contracts/events/outputs.js';
import { subjects, noticeSubject } from '../../shared/contracts/events/subjects.js';
import { FLEET_JOURNAL } from '../../shared/contracts/state/fleet-state.js';
import { PLAN_JOURNAL } from '../../shared/contracts/state/plan-state.js';
import type { Bus } from '../../shared/platform/bus/connect.js';
import { publish } from '../../shared/platform/bus/publish.js';
import { lastSequence, STREAMS } from '../../shared/platform/bus/streams.js';
import { example, scratchDir, startFairlead } from './cli.js';
import { collect, connectTo, follow } from './nats.js';

/** The paper's fleet, without its closure of Yingkou. */
export const calmCoast = () => ({ ...JSON.parse(readFileSync(example('china-coast.json'), 'utf8')), disruptions: [] });

/** A time in June 2023 on the China coast, from `DD HH:MM`. */
export const june = (dayAndTime: string) => `2023-06-${dayAndTime.replace(' ', 'T')}:00+08:00`;

/** What a user of a running system sees and sends. */
export function userOf(bus: Bus) {
  const plans = follow(bus, PLAN_JOURNAL);
  const fleet = follow(bus, FLEET_JOURNAL);
  const outputs = collect<unknown>(bus, 'fairlead.out.>');
  const having = <Output>(field: string) => outputs.filter((output) => field in (output as object)) as Output[];
  const itineraries = (vessel?: string) =>
    having<Itinerary>('calls').filter((itinerary) => !vessel || itinerary.vessel === vessel);
  let actions = 0;

  /** Resolves once every event sent so far has been planned for, and its outputs have arrived here. */
  async function settled() {
    const eventSeq = await lastSequence(bus, STREAMS.events);
    await expect.poll(() => plans.counters.get('eventSeq')).toBeGreaterThanOrEqual(eventSeq);
    const outputSeq = await lastSequence(bus, STREAMS.outputs);
    await expect.poll(() => outputs.length).toBeGreaterThanOrEqual(outputSeq);
  }

  return {
    plans,
    fleet,
    settled,
    itineraries,
    latest: (vessel: string) => itineraries(vessel).at(-1)!,
    changes: () => having<Change>('call'),
    alerts: (kind?: string) => having<Alert>('severity').filter((alert) => !kind || alert.kind === kind),
    proposals: () => having<Proposal>('saving'),
    reroutings: () => having<Rerouting>('teu'),
    rejections: () => having<Rejection>('reason'),
    async send(...events: Record<string, unknown>[]) {
      const subjectOf = (event) => (event.vessel ? subjects.vessel(event.vessel) : noticeSubject(event));
      await Promise.all(events.map((payload) => publish(bus, { subject: subjectOf(payload), payload })));
      await settled();
    },
    /** Resolves to the reason if the action is refused. */
    async act(action: Record<string, unknown>) {
      const payload = { id: `action-${++actions}`, at: new Date().toISOString(), by: 'duty officer', ...action };
      await publish(bus, { subject: subjects.action(action.action as string), payload });
      const outcome = () => plans.outcomes.get(payload.id) ?? fleet.outcomes.get(payload.id);
      await expect.poll(outcome).toBeDefined();
      // The outcome is published after all else that the action brings about.
      await expect.poll(() => having<ActionOutcome>('action').map(({ action }) => action.id)).toContain(payload.id);
      await settled();
      return outcome()!.refused;
    },
  };
}

/** `fairlead up` as a process, on free ports, once it is ready. */
export async function startUp(args: string[], { dataDir = scratchDir(), env = {} } = {}) {
  const nats = args.includes('--nats-url') ? [] : ['--nats-port', '0', '--data-dir', dataDir];
  const process = startFairlead(['up', ...nats, '--http-port', '0', '--clock', 'event', ...args], { env });
  const { output, child } = process;
  await expect.poll(() => output.stdout.includes('NATS') || child.exitCode !== null).toBe(true);
  const [natsUrl, httpUrl] = [/nats:\/\/\S+/, /http:\/\/\S+/].map(
    (pattern) => pattern.exec(output.stdout)?.[0] as string,
  );
  if (!natsUrl) throw new Error(`up ended early: ${output.stderr}`);
  return { ...process, dataDir, natsUrl, httpUrl, bus: await connectTo(natsUrl) };
}
