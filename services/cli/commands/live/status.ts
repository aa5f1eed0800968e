import { InputError, messageOf } from '../../../../shared/base/errors.js';
import { plural, textTable } from '../../../../shared/base/text.js';
import { NoServerError } from '../../../../shared/platform/bus/connect.js';
import { denialOf } from '../../../../shared/platform/bus/denial.js';
import { busCommand, withBus } from '../../bus-options.js';
import { examine } from '../../status/examine.js';
import type { Finding } from '../../status/finding.js';

export const command = busCommand('status')
  .description('say what is wrong with a running system; exits with 1 if anything is')
  .option('--json', 'print { ok, findings: [{ topic, ok, summary }] }');

command.action(async (flags) => {
  const findings = await withBus(flags, examine).catch(unreachable);
  const problems = findings.filter(({ ok }) => !ok);
  if (problems.length) process.exitCode = 1;
  if (flags.json) return console.log(JSON.stringify({ ok: !problems.length, findings }, null, 2));
  const ordered = [...problems, ...findings.filter(({ ok }) => ok)];
  const rows = ordered.map(({ ok, topic, summary }) => [ok ? 'ok' : 'WRONG', topic, summary]);
  console.log(problems.length ? `${plural(problems.length, 'problem')}.` : 'All is well.');
  console.log(textTable(rows, Infinity));
});

function unreachable(error: unknown): Finding[] {
  if (error instanceof InputError || denialOf(error)) throw denialOf(error) ?? error;
  const summary =
    error instanceof NoServerError
      ? error.message
      : `JetStream does not answer (${messageOf(error)}). In a cluster, most of the nodes must be up.`;
  return [{ topic: 'broker', ok: false, summary }];
}
