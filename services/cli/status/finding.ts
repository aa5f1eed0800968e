export type Topic = 'broker' | 'services' | 'backlog' | 'store' | 'feeds' | 'receivers' | 'plans' | 'alerts';

export interface Finding {
  topic: Topic;
  ok: boolean;
  /** What is so and, if it is wrong, what follows or what to do. */
  summary: string;
}

/** A topic's problems, or else the one line that says that it has none. */
export function findings(topic: Topic, problems: readonly string[], fine: string): Finding[] {
  return problems.length
    ? problems.map((summary) => ({ topic, ok: false, summary }))
    : [{ topic, ok: true, summary: fine }];
}

export function duration(ms: number): string {
  if (ms < 120e3) return `${Math.round(ms / 1e3)} s`;
  return ms < 7200e3 ? `${Math.round(ms / 60e3)} min` : `${Math.round(ms / 3600e3)} h`;
}
