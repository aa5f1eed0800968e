import { textTable } from '../../../../shared/base/text.js';
import { busCommand, configFrom } from '../../bus-options.js';
import { listSettings } from '../../config/settings.js';

/** Only what can't hold a secret is printed: numbers, switches, and these. */
const PLAIN_TEXT =
  /^(scenario|dataDir|clock|only|logLevel|logFormat|http\.host|planner\..*|fleet\..*|.*(File|Binary))$/;

function shown(name: string, value: unknown): string {
  if (value === undefined) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (PLAIN_TEXT.test(name)) return Array.isArray(value) ? value.join(',') : (value as string);
  return Array.isArray(value) ? `(${value.length} set)` : '(set)';
}

export const command = busCommand('config')
  .description('check the configuration, and list every setting with its value; secrets are not shown')
  .option('--explain', 'add the environment variable and the meaning of each');

command.action(async (flags) => {
  const config = await configFrom(flags);
  const rows = listSettings().map(({ name, variable, description = '' }) => {
    const value = name
      .split('.')
      .reduce<unknown>((group, key) => (group as Record<string, unknown> | undefined)?.[key], config);
    return [name, shown(name, value), ...(flags.explain ? [variable, description] : [])];
  });
  console.log(textTable(rows, Infinity));
});
