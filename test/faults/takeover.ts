import { expect } from 'vitest';
import { askLeader } from '../../shared/platform/bus/leadership.js';
import type { Killable } from '../support/cluster.js';
import { PATIENT, type Rig } from './rig.js';

export const ROLES = ['fleet', 'planner', 'alerts'];

async function leaderOf({ bus, processes }: Rig, role: string) {
  const leader = await askLeader(bus, role);
  return processes.find(({ child }) => typeof leader === 'object' && leader.name.endsWith(`:${child.pid}`));
}

/** The times that a process has begun to lead a role, which it logs once it has shut out the last writer. */
const termsOf = ({ log }: Killable, role: string) => log.split(`"service":"${role}","msg":"leading"`).length - 1;

/** Stops the leader of a role with the signal. Resolves once another leads, with the seconds that it took. */
export async function depose(rig: Rig, role: string, signal: 'SIGKILL' | 'SIGSTOP') {
  let leader: Killable;
  await expect.poll(async () => Boolean((leader = await leaderOf(rig, role))), PATIENT).toBe(true);
  const others = rig.processes.filter((process) => process !== leader);
  const terms = () => others.reduce((sum, process) => sum + termsOf(process, role), 0);
  const [before, startMs] = [terms(), performance.now()];
  leader.child.kill(signal);
  await expect.poll(terms, PATIENT).toBeGreaterThan(before);
  return { leader, seconds: (performance.now() - startMs) / 1000 };
}

/** Resolves once each role has one instance that answers for it: one that woke up has found that it was replaced. */
export async function untilUndisputed({ bus }: Rig) {
  async function claimants(role: string) {
    const names = [];
    for await (const answer of await bus.connection.requestMany(`fairlead.lead.${role}`, '', { maxWait: 1000 }))
      names.push(answer.string());
    return names.length;
  }
  await expect.poll(() => Promise.all(ROLES.map(claimants)), PATIENT).toEqual(ROLES.map(() => 1));
}
