import type { z } from 'zod';
import { InputError, type Problem } from '../../../base/errors.js';
import { plural } from '../../../base/text.js';
import { type Path, placeOf, PLAIN_MESSAGES } from '../../../base/validation.js';
import { type Scenario, type ScenarioPort, scenarioSchema, schemaForVersion } from '../formats/scenario.js';
import { crossCheck } from './check-scenario.js';
import { doubtsAbout } from './doubts.js';
import { ignoredFields } from './ignored-fields.js';
import { missingDistances } from './missing-distances.js';
import { type Fault, type Outline, outlineOf } from './outline.js';

export interface ParseOptions {
  /** What to call the input in an error: usually its file name. */
  source?: string;
  /** Turns a path in the scenario into a place that the user knows, such as a row. */
  place?: (path: Path) => string;
  /** Supplies a distance that the table lacks, or undefined if there is no way by sea. */
  seaDistanceNmi?: (from: ScenarioPort, to: ScenarioPort) => number | undefined;
  /** Hears of what is accepted but may not be meant: unknown fields, computed distances. */
  warn?: (problem: Problem) => void;
}

/** Validates a scenario and fills in its defaults, or throws an InputError that lists every problem. */
export function parseScenario(input: unknown, options: ParseOptions = {}): Scenario {
  const { source = 'The scenario', place = placeOf, warn } = options;
  const parsed = schemaForVersion((input as { version?: unknown } | null)?.version).safeParse(input, PLAIN_MESSAGES);
  const outline = outlineOf(input);
  const geography = parsed.data ?? geographySchema.safeParse(input).data;
  const faults: Fault[] = [
    ...(parsed.error?.issues ?? []),
    ...crossCheck(outline),
    ...(geography ? completeDistances(outline, geography, options) : []),
  ];
  if (!parsed.success || faults.length) {
    const problems = faults.map(({ path, message }) => ({ place: place(path), message }));
    throw new InputError(`${source} has ${plural(problems.length, 'problem')}:`, problems);
  }
  const doubts = warn ? [...ignoredFields(input, parsed.data), ...doubtsAbout(parsed.data)] : [];
  for (const { path, message } of doubts) warn?.({ place: place(path), message });
  return parsed.data;
}

const geographySchema = scenarioSchema.pick({ ports: true, distances: true, missingDistances: true });

/** Adds computed distances to the scenario's table where that is allowed, and returns the gaps that remain. */
function completeDistances(
  outline: Outline,
  geography: z.output<typeof geographySchema>,
  options: ParseOptions,
): Fault[] {
  const ports = new Map(geography.ports.map((port) => [port.code, port]));
  const compute = geography.missingDistances === 'sea-route' ? options.seaDistanceNmi : undefined;
  const computed: string[] = [];
  const faults: Fault[] = [];
  for (const { from, to, neededBy, mayBeInland } of missingDistances(outline, geography.distances)) {
    const nmi = compute?.(ports.get(from)!, ports.get(to)!);
    if (nmi === undefined) {
      if (compute && mayBeInland) continue;
      const message = `missing distance between ${from} and ${to}, needed by ${neededBy}`;
      faults.push({
        path: ['distances', from, to],
        message: compute ? `${message}, and no sea route joins them` : message,
      });
    } else {
      const row = Object.hasOwn(geography.distances, from) ? geography.distances[from] : {};
      geography.distances = { ...geography.distances, [from]: { ...row, [to]: Math.round(nmi) } };
      computed.push(`${from}–${to} ${Math.round(nmi)} nmi`);
    }
  }
  if (computed.length) {
    const examples = computed.slice(0, 5).join(', ') + (computed.length > 5 ? ', …' : '');
    options.warn?.({
      place: 'distances',
      message: `${plural(computed.length, 'missing distance')} computed by sea route: ${examples}`,
    });
  }
  return faults;
}
