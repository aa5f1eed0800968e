import type { ReceiverConfig } from '../../../shared/contracts/config/alerts.js';
import type { AlertNews, Notification } from '../../../shared/contracts/state/alert-state.js';
import type { Post } from './post.js';

/** Puts notifications into one receiver's format. Its address and keys live only in these functions. */
export interface Receiver {
  config: ReceiverConfig;
  write: (notification: Notification, nowMs: number) => Post;
  /** For a receiver that takes an alert to have ended unless it hears of it again. */
  resend?: { everySeconds: number; write: (news: readonly AlertNews[], nowMs: number) => Post };
}
