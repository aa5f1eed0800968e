import { Counter, Gauge, Histogram, Registry } from 'prom-client';

const LATENCY_SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

/** A process's Prometheus metrics. Asking twice for a name gives the same metric, so a service can restart. */
export class Metrics {
  readonly registry = new Registry();

  counter(name: string, help: string, labelNames: string[] = []): Counter {
    return (
      (this.registry.getSingleMetric(name) as Counter | undefined) ??
      new Counter({ name, help, labelNames, registers: [this.registry] })
    );
  }

  gauge(name: string, help: string, labelNames: string[] = []): Gauge {
    return (
      (this.registry.getSingleMetric(name) as Gauge | undefined) ??
      new Gauge({ name, help, labelNames, registers: [this.registry] })
    );
  }

  seconds(name: string, help: string, labelNames: string[] = []): Histogram {
    const known = this.registry.getSingleMetric(name) as Histogram | undefined;
    return known ?? new Histogram({ name, help, labelNames, buckets: LATENCY_SECONDS, registers: [this.registry] });
  }
}
