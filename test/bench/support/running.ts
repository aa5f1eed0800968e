// A real `fairlead up`, and the means to time it by the server's own stamps.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { hoursOf, isoOf } from '../../../shared/base/time.js';
import { natsConfigSchema } from '../../../shared/contracts/config/nats.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { noticeKey } from '../../../shared/contracts/state/fleet-state.js';
import { PLAN_JOURNAL } from '../../../shared/contracts/state/plan-state.js';
import type { Scenario } from '../../../shared/core/model/formats/scenario.js';
import { pause } from '../../../shared/platform/async.js';
import { connectBus } from '../../../shared/platform/bus/connect.js';
import { JournalReader } from '../../../shared/platform/bus/journal-reader.js';
import { publish, publishAll } from '../../../shared/platform/bus/publish.js';
import { lastSequence, STREAMS } from '../../../shared/platform/bus/streams.js';
import { ROOT } from './cases.js';

const BOUND_MS = 300_000;

export const percentile = (values: readonly number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export type Running = Awaited<ReturnType<typeof start>>;

export async function withSystem<Result>(scenario: Scenario, work: (system: Running) => Promise<Result>) {
  const folder = mkdtempSync(join(tmpdir(), 'fairlead-bench-'));
  writeFileSync(join(folder, 'scenario.json'), JSON.stringify({ ...scenario, disruptions: [] }));
  const args = [
    '--scenario',
    'scenario.json',
    '--clock',
    'event',
    '--nats-port',
    '0',
    '--http-port',
    '0',
    '--set',
    'logLevel=warn',
  ];
  const child = spawn(process.execPath, [join(ROOT, 'dist/services/cli/main.js'), 'up', ...args], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'close');
  const ending = new AbortController();
  let system: Running | undefined;
  try {
    system = await start(child, scenario, AbortSignal.any([ending.signal, AbortSignal.timeout(BOUND_MS)]));
    return await work(system);
  } finally {
    ending.abort();
    await system?.bus.close();
    child.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }
}

async function start(child, scenario: Scenario, signal: AbortSignal) {
  const startMs = performance.now();
  let url = '';
  for await (const line of createInterface({ input: child.stdout }))
    if ((url = /nats:\S+/.exec(line)?.[0] ?? '')) break;
  if (!url) throw new Error('`fairlead up` did not start.');
  const bus = await connectBus(natsConfigSchema.parse({ url }));
  const plans = new JournalReader(bus, PLAN_JOURNAL);
  void plans.follow(signal);
  const planned = (eventSeq: number) =>
    plans.until(({ counters }) => (counters.get('eventSeq') ?? -1) >= eventSeq, signal);
  await planned(0);
  const readyMs = performance.now() - startMs;
  const storedMs = async (stream: string, query) =>
    (await bus.manager.streams.getMessage(stream, query))!.time.getTime();

  return {
    bus,
    plans,
    signal,
    readyMs,
    storedMs,
    planned,
    /** The peak of the Fairlead process with its threads, on Linux. */
    peakMib: () => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))![1]) / 1024,

    /** Reports every berthing and departure that the plans hold up to then, so that the vessels are under way. */
    async sailUntil(hours: number) {
      const reports = scenario.vessels.flatMap(({ id: vessel }) =>
        plans.state.plans.get(vessel)!.plan.calls.flatMap(({ id: call, berth, departure }) => [
          { vessel, call, event: 'berthed', at: berth },
          { vessel, call, event: 'departed', at: departure },
        ]),
      );
      const past = reports.filter(({ at }) => hoursOf(at) <= hours).sort((a, b) => hoursOf(a.at) - hoursOf(b.at));
      await publishAll(
        bus,
        past.map((payload) => ({ subject: subjects.vessel(payload.vessel), payload })),
      );
      await planned(await lastSequence(bus, STREAMS.events));
    },

    /** From a notice being stored to the last itinerary that it causes being stored, or undefined if it causes none. */
    async timeNotice(notice: { id: string; port: string; status: string }, atHours: number) {
      const before = await lastSequence(bus, STREAMS.outputs);
      const { seq } = await publish(bus, {
        subject: subjects.port(notice.port),
        payload: { ...notice, at: isoOf(atHours) },
      });
      await planned(seq);
      const last = (await bus.manager.streams.getMessage(STREAMS.outputs, {
        last_by_subj: 'fairlead.out.itinerary.*',
      }))!;
      const ms = last.time.getTime() - (await storedMs(STREAMS.events, { seq }));
      // Real notices are minutes apart, so the comparison of options that follows each is over before the next.
      if (notice.status !== 'open')
        await plans.until(
          ({ assessments, waiting }) =>
            waiting.has('fleet') &&
            assessments.get(noticeKey(notice.port, notice.id))?.basis === waiting.get('fleet')?.terms,
          signal,
          10_000,
        );
      await pause(20);
      return last.seq > before ? ms : undefined;
    },
  };
}

/** When the fleet has sailed for that many days. */
export const hoursInto = (scenario: Scenario, days: number) =>
  Math.min(...scenario.vessels.map(({ calls }) => hoursOf(calls[0].arrival))) + 24 * days;

/** Gives each notice and calls it off again, a second apart, so that all meet the same fleet. */
export async function timeNotices(system: Running, disruptions: Scenario['disruptions'], nowHours: number) {
  const times: (number | undefined)[] = [];
  for (const [index, disruption] of disruptions.entries()) {
    const notice = { ...disruption, id: `notice-${index}` };
    const atHours = nowHours + (2 * index + 1) / 3600;
    times.push(await system.timeNotice(notice, atHours));
    times.push(await system.timeNotice({ id: notice.id, port: notice.port, status: 'open' }, atHours + 1 / 3600));
  }
  return times.filter((ms) => ms !== undefined);
}
