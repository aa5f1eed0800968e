import { groupBy } from '../../../../shared/base/group-by.js';
import { listed } from '../../../../shared/base/text.js';
import type { CallChanges } from '../../../../shared/contracts/events/outputs.js';
import type { Call, Network, Place } from '../../../../shared/core/model/network.js';
import { isLateCall, lateCallHours } from '../../../../shared/core/model/rules/call-times.js';
import { isDetour, type SailedCall, type SailedVoyage } from '../../../../shared/core/model/voyage.js';
import { dateIfNeeded, duration, nameDetour } from '../../../../shared/core/model/words/plan-phrases.js';

interface Difference {
  kind: CallChanges['kinds'][number];
  calls: Call[];
  /** To follow the vessel's name. */
  phrase: string;
}

const nameOf = ({ name, code }: Place): string => name || code;
const portsOf = (calls: readonly SailedCall[]): string => listed(calls.map(({ port }) => nameOf(port)));
const sailedIn = ({ calls }: SailedVoyage, call: Call): SailedCall | undefined =>
  calls.find((sailed) => sailed.call === call);

/** What one voyage does with its calls, ports and ways that another does not, the weightiest first. */
export function callChangesBetween(
  network: Network,
  before: SailedVoyage,
  after: SailedVoyage,
): CallChanges & { phrases: string[] } {
  const differences = [
    ...wayChanges(network, before, after),
    ...portChanges(before, after),
    ...omissions(before, after),
    ...swaps(before, after),
  ];
  return {
    vessel: after.vessel.id,
    kinds: [...new Set(differences.map(({ kind }) => kind))],
    calls: [...new Set(differences.flatMap(({ calls }) => calls.map(({ id }) => id)))],
    phrases: differences.map(({ phrase }) => phrase),
  };
}

function wayChanges(network: Network, before: SailedVoyage, after: SailedVoyage): Difference[] {
  const [was, is] = [before, after].map((voyage) =>
    voyage.calls
      .filter((sailed) => !sailed.made && isDetour(sailed))
      .map((sailed) => ({ ...sailed, name: nameDetour(network, voyage, sailed.order) ?? 'by another way' })),
  );
  // A way round that leads to another call, since the calls have changed, is still the same way round.
  const beyond = (some: typeof was, others: typeof was): typeof was => {
    const unmatched = others.filter(({ call, name }) => !some.some((one) => one.call === call && one.name === name));
    return some.filter(({ call, name }) => {
      if (others.some((other) => other.call === call && other.name === name)) return false;
      const index = unmatched.findIndex((other) => other.name === name);
      return index < 0 || !unmatched.splice(index, 1);
    });
  };
  const outcomeOf = ({ call, port, speed, berthHours }: SailedCall): string =>
    `${nameOf(port)} (${speed} kn, ${isLateCall(call, berthHours) ? `${duration(lateCallHours(call, berthHours))} late` : 'on time'})`;
  const taken = beyond(is, was);
  const givenUp = beyond(was, is).filter(({ call }) => !taken.some((sailed) => sailed.call === call));
  return [
    ...[...groupBy(taken, ({ name }) => name)].map(([name, legs]) => ({
      kind: 'detour' as const,
      calls: legs.map(({ call }) => call),
      phrase: `sails ${name} to ${listed(legs.map(outcomeOf))}`,
    })),
    ...givenUp.map(({ call, port, name }) => ({
      kind: 'restore' as const,
      calls: [call],
      phrase: `takes its usual way to ${nameOf(port)}, and no longer sails ${name}`,
    })),
  ];
}

function portChanges(before: SailedVoyage, after: SailedVoyage): Difference[] {
  return after.calls.flatMap(({ call, port }): Difference | [] => {
    const was = sailedIn(before, call)?.port ?? call.port;
    if (port === was) return [];
    const phrase =
      port === call.port
        ? `calls at ${nameOf(port)} after all, and not at ${nameOf(was)}`
        : `makes ${nameOf(call.port)}'s call${dateIfNeeded(after, call)} at ${nameOf(port)}`;
    return { kind: port === call.port ? 'restore' : 'divert', calls: [call], phrase };
  });
}

function omissions(before: SailedVoyage, after: SailedVoyage): Difference[] {
  const out = after.omitted.filter((call) => !before.omitted.includes(call));
  const back = before.omitted.filter((call) => sailedIn(after, call)?.port === call.port);
  const named = (voyage: SailedVoyage, calls: Call[]): string =>
    listed(calls.map((call) => nameOf(call.port) + dateIfNeeded(voyage, call)));
  const differences: Difference[] = [
    { kind: 'skip', calls: out, phrase: `omits ${named(after, out)}` },
    { kind: 'restore', calls: back, phrase: `calls at ${named(before, back)} after all` },
  ];
  return differences.filter(({ calls }) => calls.length);
}

function swaps(before: SailedVoyage, after: SailedVoyage): Difference[] {
  const wasAhead = (one: Call, other: Call): boolean => {
    const [first, second] = [sailedIn(before, one), sailedIn(before, other)];
    return first && second ? first.order < second.order : one.ordinal < other.ordinal;
  };
  const moved = after.calls
    .map((sailed) => ({
      sailed,
      passed: after.calls.slice(sailed.order + 1).filter(({ call }) => wasAhead(call, sailed.call)),
    }))
    .filter(({ passed }) => passed.length);
  return [...groupBy(moved, ({ passed }) => portsOf(passed))].map(([passed, group]) => {
    const isInTurn = group.every(({ sailed, passed }) =>
      passed.every(({ call }) => call.ordinal > sailed.call.ordinal),
    );
    const calls = group.map(({ sailed }) => sailed);
    return {
      kind: isInTurn ? 'restore' : 'swap',
      calls: calls.map(({ call }) => call),
      phrase: `calls ${portsOf(calls)} before ${passed}${isInTurn ? ', as published' : ''}`,
    };
  });
}
