import type { PORT_CONDITIONS } from '../../../shared/contracts/events/inputs.js';
import type { Hazard } from './weather-alert.js';

export type PortCondition = keyof typeof PORT_CONDITIONS | 'NORMAL';

const WORD = String.raw`["'“‘]?(ZULU|YANKEE|X[- ]?RAY|WHISKE?Y|NORMAL)\b`;
/** The word alone is not enough: "1800 Zulu" is a time. */
const NAMED = new RegExp(String.raw`\bcondition:? (?:is |remains |(?:is )?set (?:to|at) )?${WORD}`, 'i');
const CHANGED_TO = new RegExp(String.raw`\bcondition\b.{0,80}? to (?:(?:port|hurricane) )*(?:condition )?${WORD}`, 'i');
/** A bulletin that sets one condition usually foretells or explains the others. */
const NOT_IN_FORCE =
  /\b(anticipat\w*|expect\w*|may(?! \d)|might|could|would|should|will|if|when|once|before|prior|prepar\w*|possibl\w*|likely|until|during|not|no longer|lift\w*|cancel\w*|rescind\w*|ended|means)\b/i;
/** These speak of the condition even when they follow it. "Until" and "will" then tell its length and its effects. */
const NOT_IN_FORCE_AFTER =
  /^\W*(?:\w+ ){0,3}?(anticipated|expected|may(?! \d)|might|could|will be|possible|likely|not|no longer|lifted|cancel\w*|rescinded|ended|means)\b/i;

const MAX_CLAUSE_CHARACTERS = 1000;

/** The US Coast Guard port condition that an alert says is in force. The event and headline outrank the description. */
export function conditionOf({ event, headline, description }: Hazard): PortCondition | undefined {
  for (const clause of [event, headline, description].flatMap((text) => text.split(/[.;!]\s|\n\s*\*/))) {
    const words = clause.slice(0, MAX_CLAUSE_CHARACTERS).replace(/\s+/g, ' ');
    const match = CHANGED_TO.exec(words) ?? NAMED.exec(words);
    if (!match) continue;
    const end = match.index + match[0].length;
    if (NOT_IN_FORCE.test(words.slice(0, end)) || NOT_IN_FORCE_AFTER.test(words.slice(end))) continue;
    const word = match[1].toUpperCase();
    return word.startsWith('X') ? 'X-RAY' : word.startsWith('W') ? 'WHISKEY' : (word as PortCondition);
  }
  return undefined;
}
