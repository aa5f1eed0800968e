import { InvalidArgumentError } from '@commander-js/extra-typings';
import { formatNumber } from '../../shared/base/text.js';

/** For a flag that may be given more than once. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Without repeats, in the order given. */
export function parseList(list: string): string[] {
  return [...new Set(list.split(',').map((item) => item.trim()))];
}

export function parseChoices<Choice extends string>(list: string, choices: readonly Choice[]): Choice[] {
  return parseList(list).map((name) => {
    const choice = choices.find((other) => other === name);
    if (!choice) throw new InvalidArgumentError(`"${name}" is not one of ${choices.join(', ')}.`);
    return choice;
  });
}

export function wholeNumber(
  least: number,
  most: number,
  refusal = `It must be a whole number from ${least} to ${formatNumber(most)}.`,
): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(refusal);
  };
}
