// What a scheduler calls a way. It takes plain data and no network, so that the console's page can use it too.
import { listed } from '../../../base/text.js';
import type { Point } from '../../../geo/sphere.js';

/** A passage, by the `id` and the `name` that the scenario gives it. */
export interface NamedPassage {
  code: string;
  name: string;
}

/** Scenarios name passages freely, so the few whose way round has a name of its own are told by id or name. */
const LANDMARKS = { redSea: /suez|mand[ae]b|red.sea/i, panama: /panam[aá]/i, kiel: /kiel|nord.?ostsee/i };

const TAKES_ARTICLE = /^(?!the\s).*\b(canal|channel|straits?|passage|sea|sound|belt|gulf|route|bosp(h)?orus)\b/i;

/** As it stands in a sentence: "the Suez Canal", but "Bab el-Mandeb". */
export function passageName({ code, name }: NamedPassage): string {
  return TAKES_ARTICLE.test(name) ? `the ${name}` : name || code;
}

/**
 * "round the Cape", "round Skagen", "by the Panama Canal" or "avoiding the Strait of Malacca": a way, by how its
 * passages differ from the usual way's. Undefined if they don't. Without `ends`, the leg's two ports, the way round a
 * closed Panama Canal has no name, since it may lie round either continent.
 */
export function nameWay(
  taken: readonly NamedPassage[],
  usual: readonly NamedPassage[],
  ends: readonly Point[] = [],
): string | undefined {
  let [added, avoided] = [without(taken, usual), without(usual, taken)];
  const names: string[] = [];
  const isRound = (name: string | undefined, landmark: RegExp): void => {
    if (!name || !has(avoided, landmark)) return;
    names.push(name);
    [added, avoided] = [added, avoided].map((passages) => passages.filter((passage) => !has([passage], landmark)));
  };
  const { redSea, panama, kiel } = LANDMARKS;
  // A way that gives up or takes Panama as well goes the other way round the world.
  if (!has([...added, ...avoided], panama)) isRound('round the Cape', redSea);
  else if (!has([...added, ...avoided], redSea)) isRound(roundPanama(ends), panama);
  isRound('round Skagen', kiel);
  if (added.length) names.push(`by ${listed(added.map(passageName))}`);
  else if (avoided.length) names.push(`avoiding ${listed(avoided.map(passageName))}`);
  return names.length ? listed(names) : undefined;
}

/** From Asia the shorter way is by the Cape of Good Hope. From Oceania it may be either. */
function roundPanama(ends: readonly Point[]): string | undefined {
  if (ends.some(({ lat, lon }) => lat > -10 && lon > 60 && lon < 150)) return 'round the Cape';
  return ends.length === 2 && ends.every(({ lon }) => lon > -160 && lon < 45) ? 'round South America' : undefined;
}

function has(passages: readonly NamedPassage[], landmark: RegExp): boolean {
  return passages.some(({ code, name }) => landmark.test(code) || landmark.test(name));
}

/** Each once: a vessel that turns back has been through a passage twice. */
function without(passages: readonly NamedPassage[], others: readonly NamedPassage[]): NamedPassage[] {
  return passages.filter(({ code }, at) => ![...others, ...passages.slice(0, at)].some((other) => other.code === code));
}
