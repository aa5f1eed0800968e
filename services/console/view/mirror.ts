/** One table as the pages hold it, in JSON, so that each row is serialised once however many pages are open. */
export class Mirror<Source> {
  private readonly rows = new Map<string, { source: Source; json: string }>();

  /** A row is looked at again only when `read` gives another object for it. */
  constructor(
    private readonly read: () => ReadonlyMap<string, Source>,
    private readonly toRow: (source: Source, key: string) => unknown = (source) => source,
  ) {}

  /** Catches up, and returns the entries of a patch that does the same. */
  refresh(): string[] {
    const sources = this.read();
    const entries: string[] = [];
    for (const [key, source] of sources) {
      const known = this.rows.get(key);
      if (known?.source === source) continue;
      const json = JSON.stringify([key, this.toRow(source, key)]);
      this.rows.set(key, { source, json });
      if (json !== known?.json) entries.push(json);
    }
    for (const key of this.rows.keys()) {
      if (sources.has(key)) continue;
      this.rows.delete(key);
      entries.push(JSON.stringify([key]));
    }
    return entries;
  }

  all(): string[] {
    return [...this.rows.values()].map(({ json }) => json);
  }
}
