import type { Outlook } from '../../../shared/core/model/formats/outlook.js';
import type { FoundOption, OptionJob } from '../planning/assess/options.js';
import type { OutlookJob } from '../planning/search/outlooks.js';
import type { SearchJob, SearchResult } from '../planning/search/search.js';

/** The work that a solver thread does, on this machine or on another planner's. */
export interface Jobs {
  search: { input: SearchJob; output: SearchResult };
  outlook: { input: OutlookJob; output: Record<string, Outlook[]> };
  option: { input: OptionJob; output: FoundOption };
}

export type JobKind = keyof Jobs;

export interface Job<Kind extends JobKind = JobKind> {
  kind: Kind;
  scheduleVersion: number;
  input: Jobs[Kind]['input'];
}

export interface ThreadTask {
  /** Absent: only read the schedule, to be ready for the first job. */
  job?: Job;
  scheduleVersion: number;
  /** The scenario as JSON. Shared memory costs nothing to pass, and a thread reads it once for each version. */
  scenario: Uint8Array;
  /** Set to 1 to have the search return its best plan, and to 2 when it is overdue. Aborting would kill the thread, and the plan with it. */
  stop: Int32Array;
}
