/** The features of one kind, by name. Schemas, pickers and reports are assembled from these. */
export class Registry<Entry extends { name: string }> {
  private readonly entries = new Map<string, Entry>();
  private listed?: readonly Entry[];

  constructor(entries: readonly Entry[]) {
    for (const entry of entries) this.add(entry);
  }

  /** What was assembled from the list would silently lack a later entry, so that is refused. */
  add(entry: Entry): void {
    if (this.listed) throw new Error(`"${entry.name}" was registered after the list had been used.`);
    if (this.entries.has(entry.name)) throw new Error(`"${entry.name}" is registered twice.`);
    this.entries.set(entry.name, entry);
  }

  get all(): readonly Entry[] {
    return (this.listed ??= [...this.entries.values()]);
  }

  get names(): string[] {
    return this.all.map(({ name }) => name);
  }

  named(name: string): Entry {
    const entry = this.entries.get(name);
    if (!entry) throw new Error(`Nothing is registered as "${name}".`);
    return entry;
  }
}
