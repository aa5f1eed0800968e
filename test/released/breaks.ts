// What a program written against a release would trip over. Each function lists it, and lets additions pass.

const show = (value: unknown) => JSON.stringify(value)?.slice(0, 200);

/** An object may gain fields. Everything else, the length and order of a list included, must be the same. */
export function valueBreaks(released, today, place = ''): string[] {
  if (today === undefined && released !== undefined) return [`${place} is gone`];
  if (!released || !today || typeof released !== 'object' || typeof today !== 'object')
    return released === today ? [] : [`${place} was ${show(released)}, and is ${show(today)}`];
  if (Array.isArray(released) && released.length !== today.length)
    return [`${place} had ${released.length} items, and has ${today.length}`];
  return Object.keys(released).flatMap((key) =>
    valueBreaks(released[key], today[key], place ? `${place}.${key}` : key),
  );
}

/** No `today` means that any value will do. */
const lostChoices = (released: unknown[] | undefined, today: unknown[] | undefined, place: string) =>
  (today ? (released ?? []) : [])
    .filter((choice) => !today.includes(choice))
    .map((lost) => `${place} has lost ${show(lost)}`);

export function commandBreaks(released, today, place: string): string[] {
  if (!today) return [`${place} is gone`];
  const flags = Object.entries(released.flags).flatMap(([flag, { takesValue, choices }]) => [
    ...valueBreaks({ takesValue }, today.flags[flag], `${place} ${flag}`),
    ...lostChoices(choices, today.flags[flag]?.choices, `${place} ${flag}`),
  ]);
  const positions = Array.from({ length: Math.max(released.arguments.length, today.arguments.length) }, (_, index) => {
    const [before, now, argument] = [
      released.arguments[index],
      today.arguments[index],
      `${place} argument ${index + 1}`,
    ];
    if (!now) return [`${argument} is gone`];
    if (now.required && !before?.required) return [`${argument} is newly required`];
    return lostChoices(before?.choices, now.choices, argument);
  });
  return [...flags, ...positions.flat()];
}

export type Direction = 'input' | 'output';

const branchesOf = (shape) => shape.anyOf ?? [shape];

const isKindOf = (type: string, wider: string) =>
  !wider || type === wider || (type === 'integer' && wider === 'number');

/**
 * An input must accept all that it did. An output must keep its fields and their types; like an input, it may gain
 * fields, values of an enum, and members of a union.
 */
export function shapeBreaks(released, today, direction: Direction, place: string): string[] {
  if (!today) return [`${place} is gone`];
  if (released.anyOf || today.anyOf) return unionBreaks(branchesOf(released), branchesOf(today), direction, place);
  const [narrower, wider] = direction === 'input' ? [released, today] : [today, released];
  if (!isKindOf(narrower.type, wider.type)) return [`${place} was of type ${released.type}, and is ${today.type}`];

  const within = (before, now, name: string) => (before ? shapeBreaks(before, now, direction, place + name) : []);
  const unmet = (wider.required ?? []).filter((field) => !narrower.required?.includes(field));
  return [
    ...unmet.map((field) => `${place}.${field} ${direction === 'input' ? 'is newly required' : 'may now be absent'}`),
    ...(wider.format && wider.format !== narrower.format ? [`${place} has another format`] : []),
    ...lostChoices(released.enum, today.enum, place),
    ...(direction === 'input' ? narrowings(released, today, place) : []),
    ...Object.entries(released.properties ?? {}).flatMap(([field, shape]) =>
      within(shape, today.properties?.[field], `.${field}`),
    ),
    ...within(released.items, today.items, '[]'),
    ...within(released.additionalProperties, today.additionalProperties, '.*'),
  ];
}

function unionBreaks(released, today, direction: Direction, place: string) {
  const nearest = (branch) =>
    today.map((candidate) => shapeBreaks(branch, candidate, direction, place)).sort((a, b) => a.length - b.length)[0];
  const isNew = ({ type }) => !released.some((branch) => isKindOf(type, branch.type));
  const newTypes = direction === 'output' ? today.filter(isNew) : [];
  return [...released.flatMap(nearest), ...newTypes.map(({ type }) => `${place} may now be ${type}`)];
}

function narrowings(released, today, place: string) {
  const isTighter = (bound: string) =>
    /^min|Minimum/.test(bound)
      ? today[bound] > (released[bound] ?? -Infinity)
      : /^max|Maximum/.test(bound) && today[bound] < (released[bound] ?? Infinity);
  return [
    ...Object.keys(today)
      .filter(isTighter)
      .map((bound) => `${place} has a tighter ${bound}`),
    ...(today.enum && !released.enum ? [`${place} now takes only ${show(today.enum)}`] : []),
    ...(released.default === undefined ? [] : valueBreaks(released.default, today.default, `${place}'s default`)),
  ];
}
