import { randomUUID } from 'node:crypto';
import type { Alert } from '../events/outputs.js';
import { subjects } from '../events/subjects.js';
import type { Message, Table } from './table.js';

export type Condition = Omit<Alert, 'id' | 'at' | 'state'>;

/** A service's firing alerts. Each is published once when its condition begins, and once when it ends. */
export class AlertBoard {
  constructor(
    private readonly firing: Table<Alert>,
    private readonly outbox: Message[],
  ) {}

  /**
   * States whether the condition with this key holds at `at`. While it holds, its wording is kept current in the table
   * without another message. `resolution` is the summary to resolve with.
   */
  set(key: string, at: string, condition: Condition | undefined, resolution?: string): void {
    const alert = this.firing.get(key);
    if (condition && !alert) {
      const fired: Alert = { id: `${condition.kind}-${randomUUID()}`, at, state: 'firing', ...condition };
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

  private send(alert: Alert): void {
    this.outbox.push({ subject: subjects.alert(alert.severity), payload: alert, id: `${alert.id}/${alert.state}` });
  }
}
