import { type Path, placeOf } from '../../../base/validation.js';

interface Origin {
  placeOf: (key: string) => string;
}

/** Remembers the row that each part of a draft scenario came from, so that the model's faults can be put there. */
export class Origins {
  private readonly rows = new Map<unknown, Origin>();

  /** The part without its undefined fields, as JSON would have it. */
  note<Part extends object>(row: Origin, part: Part): Part {
    const kept = Object.fromEntries(Object.entries(part).filter(([, value]) => value !== undefined)) as Part;
    this.rows.set(kept, row);
    return kept;
  }

  place(draft: object, path: Path): string {
    let part: unknown = draft;
    let found = { row: this.rows.get(draft), depth: 0 };
    path.forEach((key, depth) => {
      part = (part as Record<PropertyKey, unknown> | undefined)?.[key];
      if (this.rows.has(part)) found = { row: this.rows.get(part), depth: depth + 1 };
    });
    const [field = '', inner] = path.slice(found.depth);
    const key = typeof inner === 'string' ? `${String(field)}.${inner}` : String(field);
    return found.row?.placeOf(key) ?? placeOf(path);
  }
}
