import { randomUUID } from 'node:crypto';
import type { Alert } from '../events/outputs.js';
import { subjects } from '../events/subjects.js';
import type { Message, Table } from './table.js';

/** `variant` is the owner's note of what exactly it fired for. It is stored, and not published. */
export type FiringAlert = Alert & { variant?: string };
export type Condition = Omit<FiringAlert, 'id' | 'at' | 'state'>;

/** A service's firing alerts. Each is published once when its condition begins, and once when it ends. */
export class AlertBoard {
  constructor(
    private readonly firing: Table<FiringAlert>,
    private readonly outbox: Message[],
  ) {}

  /**
   * States whether the condition with this key holds at `at`. While it holds, its wording is kept current in the table
   * without another message. `resolution` is the summary to resolve with.
   */
  set(key: string, at: string, condition: Condition | undefined, resolution?: string): void {
    const alert = this.firing.get(key);
    if (condition && !alert) {
      const fired: FiringAlert = { id: `${condition.kind}-${randomUUID()}`, at, state: 'firing', ...condition };
      this.firing.set(key, fired);
      this.send(fired);
    } else if (condition && alert) {
      if (condition.summary !== alert.summary)
        this.firing.set(key, { ...alert, ...condition, severity: alert.severity });
    } else if (alert) {
      this.firing.delete(key);
      this.send({ ...alert, at, state: 'resolved', summary: resolution ?? alert.summary });
    }
  }

  private send(firing: FiringAlert): void {
    const alert = { ...firing };
    delete alert.variant;
    this.outbox.push({ subject: subjects.alert(alert.severity), payload: alert, id: `${alert.id}/${alert.state}` });
  }
}
