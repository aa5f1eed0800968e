import { localTime } from '../../../shared/base/local-time.js';
import { capitalised, formatNumber, oneLine } from '../../../shared/base/text.js';
import { hoursOf } from '../../../shared/base/time.js';
import type { Disruption } from '../../../shared/core/model/formats/scenario.js';
import type { Place } from '../../../shared/core/model/network.js';
import { duration } from '../../../shared/core/model/words/plan-phrases.js';
import { passageName } from '../../../shared/core/model/words/way-names.js';

export function portName({ name, code }: Place): string {
  return oneLine(name || code);
}

/** With its sign, and without one if it rounds to zero. */
export function signed(value: number, decimals = 0): string {
  const size = formatNumber(Math.abs(value), decimals);
  return /[1-9]/.test(size) ? `${value < 0 ? '-' : '+'}${size}` : size;
}

/** Breaks a paragraph between words, at about the width of a vessel's table. */
export function wrapped(text: string): string {
  return text.replace(/(?=.{101})(.{1,100}) /g, '$1\n');
}

export function indented(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

export function describeDisruption(port: Place, { status, from, until, waitHours = 0, reason }: Disruption): string {
  const name = 'transitHours' in port ? capitalised(oneLine(passageName(port))) : portName(port);
  const state = status === 'closed' ? 'closed' : `congested, with a wait of ${duration(waitHours)},`;
  const period = `from ${localTime(hoursOf(from), port.timezone)} until ${localTime(hoursOf(until), port.timezone)}`;
  return `${name} is ${state} ${period}${reason ? ` (${oneLine(reason)})` : ''}.`;
}
