import { hostname } from 'node:os';
import { RequestError } from '@nats-io/transport-node';
import type { JournalSpec, Tables } from '../../contracts/state/table.js';
import { pause, together } from '../async.js';
import type { Bus } from './connect.js';
import { DeposedError, JournalWriter } from './journal-writer.js';
import type { ServiceContext } from './service.js';

const ASK_EVERY_MS = 500;
const ANSWER_MS = 1000;
/** A leader that is paused or cut off is replaced after this many unanswered questions. */
const PATIENCE = 4;
const VERIFY_EVERY_MS = 2000;

const leaderSubject = (role: string): string => `fairlead.lead.${role}`;

/** Who leads a role: a name, `none` when nobody listens, or `mute` when somebody listens but does not answer. */
export async function askLeader(bus: Bus, role: string): Promise<{ name: string } | 'none' | 'mute'> {
  try {
    return { name: (await bus.connection.request(leaderSubject(role), '', { timeout: ANSWER_MS })).string() };
  } catch (error) {
    return error instanceof RequestError && error.isNoResponders() ? 'none' : 'mute';
  }
}

/**
 * Stands by until no other instance leads, then runs `work` as the writer of the journal; and so on after being
 * deposed. Asking only spares needless takeovers. Safety comes from the journal, which accepts one writer.
 */
export async function lead<State extends Tables<State>>(
  { bus, log, metrics, signal, ready }: ServiceContext,
  spec: JournalSpec<State>,
  work: (journal: JournalWriter<State>, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const leading = metrics.gauge('fairlead_leader', '1 while this process leads the role.', ['role']).labels(spec.name);
  const stalled = metrics
    .gauge('fairlead_store_stalled_seconds', 'How long the leader has been trying to store one step.', ['role'])
    .labels(spec.name);
  while (!signal.aborted) {
    leading.set(0);
    await standBy(bus, spec.name, signal, ready);
    const answering = bus.connection.subscribe(leaderSubject(spec.name), {
      callback: (error, question) => void (error ?? question.respond(`${hostname()}:${process.pid}`)),
    });
    try {
      // The journal is opened inside the scope, so that a commit that is being retried ends with the work.
      let opened: (journal: JournalWriter<State> | Promise<JournalWriter<State>>) => void;
      const opening = new Promise<JournalWriter<State>>((resolve) => (opened = resolve));
      await together(
        signal,
        async (term) => {
          opened(JournalWriter.open(bus, spec, term, log));
          const journal = await opening;
          log.info('leading');
          leading.set(1);
          ready();
          await work(journal, term);
        },
        async (term) => {
          const journal = await opening;
          while ((await pause(VERIFY_EVERY_MS, term), !term.aborted)) await journal.verify();
        },
        async (term) => {
          const journal = await opening;
          while ((await pause(1000, term), !term.aborted))
            stalled.set(journal.busySinceMs ? (performance.now() - journal.busySinceMs) / 1000 : 0);
        },
      );
    } catch (error) {
      if (!(error instanceof DeposedError)) throw error;
      log.warn(`${error.message}; standing by`);
    } finally {
      leading.set(0);
      stalled.set(0);
      answering.unsubscribe();
    }
    // Two that depose each other must not start again in step.
    await pause(Math.random() * ASK_EVERY_MS, signal);
  }
}

async function standBy(bus: Bus, role: string, signal: AbortSignal, onStandingBy: () => void): Promise<void> {
  for (let unanswered = 0; !signal.aborted; await pause(unanswered ? 0 : ASK_EVERY_MS, signal)) {
    const leader = bus.isConnected() ? await askLeader(bus, role) : undefined;
    unanswered = leader === 'mute' ? unanswered + 1 : 0;
    if (leader === 'none' || unanswered >= PATIENCE) return;
    if (typeof leader === 'object') onStandingBy();
  }
}
