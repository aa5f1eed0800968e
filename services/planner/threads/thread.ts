import type { Scenario } from '../../../shared/core/model/formats/scenario.js';
import { Network } from '../../../shared/core/model/network.js';
import { findOption } from '../planning/assess/options.js';
import { findOutlooks, type OutlookJob } from '../planning/search/outlooks.js';
import { search } from '../planning/search/search.js';
import type { JobKind, Jobs, ThreadTask } from './jobs.js';

let known: { scheduleVersion: number; network: Network } | undefined;

export default function run({ job, scheduleVersion, scenario, stop }: ThreadTask): Jobs[JobKind]['output'] | undefined {
  if (known?.scheduleVersion !== scheduleVersion) {
    known = { scheduleVersion, network: new Network(JSON.parse(Buffer.from(scenario).toString()) as Scenario) };
  }
  let stopped = false;
  const control = {
    shouldStop: (): boolean => (stopped ||= Atomics.load(stop, 0) > 0),
    isOverdue: (): boolean => Atomics.load(stop, 0) > 1,
  };
  if (job?.kind === 'search') return { ...search(known.network, job.input, control), stopped };
  if (job?.kind === 'outlook') return findOutlooks(known.network, job.input as OutlookJob, control);
  return job && findOption(known.network, job.input, control);
}
