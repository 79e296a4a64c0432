/** Remembers the last few results, by what they were made from. */
export class Recent<T> {
  private readonly items = new Map<string, T>();

  constructor(private readonly spare: number) {}

  get(inputs: object, make: () => T): T {
    const key = JSON.stringify(inputs);
    const item = this.items.get(key) ?? make();
    this.items.delete(key);
    if (this.items.size > this.spare) this.items.delete([...this.items.keys()][0]);
    this.items.set(key, item);
    return item;
  }
}
