import { PermissionViolationError } from '@nats-io/transport-node';
import { InputError } from '../../base/errors.js';

/** The server's permissions forbid it, so trying again can't help. */
export class DeniedError extends InputError {}

/** The denial behind an error, if there is one. */
export function denialOf(error: unknown): DeniedError | undefined {
  if (error instanceof DeniedError) return error;
  if (!(error instanceof PermissionViolationError)) return error instanceof Error ? denialOf(error.cause) : undefined;
  return new DeniedError(
    error.operation === 'publish'
      ? `This NATS user may not publish to ${error.subject}. A feed can only send inputs, and a subscriber only read its own consumer: use Fairlead's own user.`
      : `This NATS user may not subscribe to ${error.subject}. If that is its inbox, set nats.inboxPrefix.`,
  );
}
