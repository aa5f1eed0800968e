import type { ReactNode } from 'react';
import { capitalised, listed } from '../../../../shared/base/text.js';
import { useFleet } from '../model/fleet.js';
import { type ComparedVoyage, NOTABLE_HOURS, queuedHours, wayInto } from '../model/voyage.js';
import { duration, knots } from '../model/words.js';
import { useRow } from '../state/store.js';
import { type Look, LOOKS, Tag } from './tag.js';

/** About as much as fits beside a timeline. A tag's icon and padding count as five. */
const BRIEF_CHARACTERS = 46;

type Measure = Partial<Look> & { text: string; brief: string };

/** How a voyage differs from its schedule, at a glance. */
export function Measures({ voyage, narrow }: { voyage: ComparedVoyage; narrow?: boolean }): ReactNode {
  const fleet = useFleet();
  const hasFailed = useRow('figures', voyage.vessel.id)?.planning === 'failed';
  const { omitted, advanced, diverted, detours, cut, queues, fast, heldHours, lateHours, calls } = voyage;
  const ports = (calls: { port: string }[]): string =>
    listed([...new Set(calls.map(({ port }) => fleet.placeName(port)))], 2);
  const speed = knots(Math.max(0, ...fast.map((call) => call.speed ?? 0)));
  const ways = capitalised(listed([...new Set(detours.map((call) => wayInto(voyage, call, fleet)))]));
  const moves = diverted.map(
    ({ port, divertedFrom = '' }) => `${fleet.placeName(divertedFrom)} at ${fleet.placeName(port)}`,
  );
  const queued = duration(queues.reduce((sum, transit) => sum + queuedHours(transit), 0));
  const passages = ports(queues.map(({ passage }) => ({ port: passage })));
  const candidates: (Measure | false)[] = [
    hasFailed && { ...LOOKS.broken, text: 'Planning failed', brief: 'Failed' },
    detours.length > 0 && { ...LOOKS.detour, text: ways, brief: ways },
    queues.length > 0 && { ...LOOKS.wait, text: `${queued} at ${passages}`, brief: `Queue ${queued}` },
    diverted.length > 0 && {
      ...LOOKS.divert,
      text: listed([...new Set(moves)], 2),
      brief: diverted.length > 1 ? `Divert ${diverted.length}` : ports(diverted),
    },
    omitted.length > 0 && {
      ...LOOKS.struck,
      text: `Omit ${ports(omitted)}`,
      brief: `Omit ${omitted.length > 1 ? omitted.length : ports(omitted).length > 10 ? omitted[0].port : ports(omitted)}`,
    },
    advanced.length > 0 && { ...LOOKS.swap, text: `${ports(advanced)} earlier`, brief: 'Swap' },
    cut.length > 0 && { ...LOOKS.cut, text: `Cut and run at ${ports(cut)}`, brief: 'Cut' },
    fast.length > 0 && { tone: 'plan', icon: 'fast', text: speed, brief: speed },
    heldHours >= NOTABLE_HOURS && { ...LOOKS.wait, text: `Wait ${duration(heldHours)}`, brief: duration(heldHours) },
    lateHours >= NOTABLE_HOURS && { text: `${duration(lateHours)} late`, brief: `+${duration(lateHours)}` },
  ];
  const measures = candidates.filter((measure) => measure !== false);
  const crowded = narrow && measures.reduce((sum, { text }) => sum + text.length + 5, 0) > BRIEF_CHARACTERS;
  return (
    <span className="tags" title={crowded ? measures.map(({ text }) => text).join('\n') : undefined}>
      {measures.map(({ text, brief, ...look }) => (
        <Tag key={text} {...look}>
          {crowded ? brief : text}
        </Tag>
      ))}
      {!measures.length && (
        <span className="muted">
          {!calls.length ? 'Not yet planned' : voyage.next ? 'On schedule' : 'Every call made'}
        </span>
      )}
    </span>
  );
}
