import type { Column } from './table';

/** FNV-1a, with its high bits folded into the low ones that pick a slot. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Gives each distinct text a code, in order of first appearance. */
export class Dictionary {
  readonly texts: string[] = [];
  /** Pairs of a hash and a code plus 1, by open addressing. With millions of ids, a Map takes much more memory. */
  private slots = new Int32Array(32);
  private values?: number[];

  /** The slot that holds a text, or the empty one where it would go. */
  private slotOf(hash: number, text?: string): number {
    const { slots, texts } = this;
    const mask = slots.length - 2;
    let at = hash & mask;
    while (slots[at + 1] !== 0 && (slots[at] !== hash || texts[slots[at + 1] - 1] !== text)) at = (at + 2) & mask;
    return at;
  }

  private fill(hash: number, entry: number): void {
    const at = this.slotOf(hash);
    this.slots[at] = hash;
    this.slots[at + 1] = entry;
  }

  find(text: string): number | undefined {
    const entry = this.slots[this.slotOf(hashOf(text), text) + 1];
    return entry === 0 ? undefined : entry - 1;
  }

  /** For a text that `find` has not found. */
  add(text: string): number {
    const old = this.slots;
    if (4 * this.texts.length >= old.length) {
      this.slots = new Int32Array(2 * old.length);
      for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.fill(old[at], old[at + 1]);
    }
    this.fill(hashOf(text), this.texts.push(text));
    return this.texts.length - 1;
  }

  codeOf(text: string, value = NaN): number {
    const code = this.find(text) ?? this.add(text);
    if (!Number.isNaN(value)) {
      this.values ??= [];
      while (this.values.length <= code) this.values.push(NaN);
      // Stacked files may mean different numbers by one text, such as 1,234.
      if (this.values[code] !== value && !Number.isNaN(this.values[code])) return this.codeOf(`${value}e0`, value);
      this.values[code] = value;
    }
    return code;
  }

  column(name: string, codes: Int32Array): Column {
    const { texts, values } = this;
    return { name, texts, codes, values: values && Float64Array.from(texts, (_, code) => values[code] ?? NaN) };
  }
}
