export interface Label {
  x: number;
  /** The longest wording that fits is used. */
  wordings: string[];
  className: string;
}

/** An estimate for 10.5-unit type, since measuring every label of a fleet would be slow. */
export function textWidth(text: string): number {
  const capitals = text.replace(/[^A-Z]/g, '').length;
  const ideographs = text.replace(/[^\u2e80-\uffef]/g, '').length;
  return 5.8 * text.length + 2 * capitals + 5 * ideographs;
}

/** Gives every label that has room its shortest wording, the first before the rest, and then lengthens what it can. */
export function placeLabels(labels: readonly Label[], width: number): (Label & { text: string })[] {
  const placed: (Label & { text: string })[] = [];
  const fits = (x: number, text: string, self?: Label): boolean =>
    x + textWidth(text) <= width &&
    placed.every(
      (other) => other === self || x + textWidth(text) + 3 < other.x || other.x + textWidth(other.text) + 3 < x,
    );
  for (const label of labels) {
    const text = label.wordings[label.wordings.length - 1];
    if (fits(label.x, text)) placed.push({ ...label, text });
  }
  for (const label of placed) label.text = label.wordings.find((text) => fits(label.x, text, label)) ?? label.text;
  return placed;
}
