import { InputError } from '../../../shared/base/errors.js';
import { listSettings } from './settings.js';

const SECRET_SETTINGS = new Set(['nats.password', 'nats.token', 'http.tokens', 'http.proxy.secret']);

function holdsSecret(name: string, text: string): boolean {
  if (name === 'nats.url') return text.includes('@');
  // A receiver's secrets may be given as { "env": … } or { "file": … }, which are only their places.
  if (name === 'alerts.receivers') return /"(secret|token)"\s*:\s*"|hooks\.slack\.com|\/\/[^/"]*@/.test(text);
  return SECRET_SETTINGS.has(name);
}

/** Everyone on a machine can read the arguments of its processes. `flags` are by setting name. */
export function refuseSecrets(flags: Record<string, string | undefined>): void {
  const setting = listSettings().find(({ name }) => flags[name] && holdsSecret(name, flags[name]));
  if (!setting) return;
  throw new InputError(
    `${setting.name} holds a secret, and others on this machine can read a command line. Put it in ${setting.variable}, or in a file that ${setting.variable}_FILE names.`,
  );
}
