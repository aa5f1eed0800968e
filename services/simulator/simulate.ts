import { hoursOf } from '../../shared/base/time.js';
import type { Itinerary } from '../../shared/contracts/events/outputs.js';
import { noticeSubject, subjects } from '../../shared/contracts/events/subjects.js';
import type { Network } from '../../shared/core/model/network.js';
import { Bell, pause, together } from '../../shared/platform/async.js';
import type { Bus } from '../../shared/platform/bus/connect.js';
import { publishAll } from '../../shared/platform/bus/publish.js';
import { lastSequence, STREAMS } from '../../shared/platform/bus/streams.js';
import { tail } from '../../shared/platform/bus/tail.js';
import { SimulatedVessel } from './simulated-vessel.js';
import type { Chapter } from './story.js';

export interface Simulation {
  bus: Bus;
  network: Network;
  story: readonly Chapter[];
  /** Simulated hours a second. It runs slower if the system needs longer. */
  pace: number;
  signal: AbortSignal;
  /** Resolves once the system has acted on all that it has been sent. */
  catchUp: () => Promise<void>;
  onChapter: (chapter: Chapter) => void;
  /** Hears every output, in order with the chapters. */
  onOutput: (subject: string, payload: unknown) => void;
}

const REPORT_EVERY_HOURS = 0.5;
/** On a quiet sea leg, the simulator runs no further ahead of the system than this. */
const MOST_LEAD_HOURS = 6;

/** Sails the fleet to the end of its schedule. It sends positions and notices, and steers by the itineraries that come back. */
export async function simulate(simulation: Simulation): Promise<void> {
  const { bus, network, onOutput } = simulation;
  const vessels = [...network.vessels.values()].filter(({ mmsi }) => mmsi);
  const ships = new Map(vessels.map((vessel) => [vessel.id, new SimulatedVessel(network, vessel)]));
  const startHours = Math.min(...vessels.map(({ startsAtHours }) => startsAtHours));
  const heard = new Bell();
  let heardSeq = 0;

  async function settle(signal: AbortSignal): Promise<void> {
    await simulation.catchUp();
    const storedSeq = await lastSequence(bus, STREAMS.outputs);
    while (heardSeq < storedSeq && !signal.aborted) await heard.wait(signal);
  }

  await together(
    simulation.signal,
    (signal) =>
      tail(bus, { stream: STREAMS.outputs, afterSeq: 0, signal }, (message) => {
        const payload = message.json<Itinerary>();
        if (message.subject.startsWith('fairlead.out.itinerary.')) ships.get(payload.vessel)?.follow(payload);
        onOutput(message.subject, payload);
        heardSeq = message.seq;
        heard.ring();
      }),
    async (signal, stopAll) => {
      await sail({ ...simulation, signal }, [...ships.values()], startHours, () => settle(signal));
      stopAll();
    },
  );
}

async function sail(
  { bus, story, pace, signal, onChapter }: Simulation,
  ships: SimulatedVessel[],
  startHours: number,
  settle: () => Promise<void>,
): Promise<void> {
  const chapters = [...story];
  const activities = (): string => ships.map((ship) => ship.activity).join();
  while (!signal.aborted && !ships.every((ship) => ship.hasItinerary)) await settle();
  const startMs = performance.now();
  let settledHours = startHours;
  let wasEventful = false;
  for (let hours = startHours; !signal.aborted; hours += REPORT_EVERY_HOURS) {
    await pause(Math.max(0, startMs + ((hours - startHours) / pace) * 1000 - performance.now()), signal);
    const isOver = ships.every((ship) => ship.hasFinished);
    const before = activities();
    const reports = ships.flatMap((ship) => ship.sailUntil(hours)).sort((a, b) => a.at.localeCompare(b.at));
    await publishAll(
      bus,
      reports.map((payload) => ({ subject: subjects.position(payload.mmsi), payload })),
    );

    // The system takes a stop for an arrival only at the next position.
    const isEventful = before !== activities();
    const chapter = chapters.length && hoursOf(chapters[0].at) <= hours ? chapters.shift() : undefined;
    if (isEventful || wasEventful || chapter || hours - settledHours >= MOST_LEAD_HOURS) {
      await settle();
      settledHours = hours;
    }
    wasEventful = isEventful;
    if (chapter) {
      onChapter(chapter);
      const notices = chapter.notices.map((notice) => ({ ...notice, at: chapter.at }));
      await publishAll(
        bus,
        notices.map((payload) => ({ subject: noticeSubject(payload), payload })),
      );
      await settle();
    }
    if (isOver) return;
  }
}
