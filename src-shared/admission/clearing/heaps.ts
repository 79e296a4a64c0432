/** An entry is a lead (lowest first), a priority (highest first), a lottery number (lowest first) and a student. */
const WIDTH = 4;

export const NOBODY = -1;

/**
 * One bounded heap a school, each with its worst entry on top. Entries carry their sort keys,
 * so that comparing two of them touches no per-student array: in a large market, those reads miss the cache.
 */
export class Heaps {
  readonly held: Int32Array;
  private readonly start: Int32Array;
  private readonly entries: Float64Array;

  /** `capacities` must already be no more than each school's number of applicants, or memory is wasted. */
  constructor(capacities: Int32Array) {
    this.held = new Int32Array(capacities.length);
    this.start = new Int32Array(capacities.length + 1);
    for (let school = 0; school < capacities.length; school++)
      this.start[school + 1] = this.start[school] + capacities[school];
    this.entries = new Float64Array(WIDTH * this.start[capacities.length]);
  }

  /** Only of a school that is full. */
  worst(school: number): number {
    return this.held[school] > 0 ? this.entries[WIDTH * this.start[school] + 3] : NOBODY;
  }

  /** That student's lead, priority and lottery number. */
  worstKey(school: number): Float64Array {
    return this.entries.subarray(WIDTH * this.start[school], WIDTH * this.start[school] + 3);
  }

  /** Offers a student to a school, and returns who is turned away: that student, the one they displace, or NOBODY. */
  offer(school: number, lead: number, priority: number, lottery: number, student: number): number {
    const { entries } = this;
    const base = this.start[school];
    const size = this.start[school + 1] - base;
    if (this.held[school] < size) {
      this.put(base + this.held[school]++, lead, priority, lottery, student);
      // Order matters only once a school is full.
      if (this.held[school] === size) this.heapify(base, size);
      return NOBODY;
    }
    if (size === 0 || !this.beats(lead, priority, lottery, student, base)) return student;
    const rejected = entries[WIDTH * base + 3] | 0;
    this.sink(base, size, 0, lead, priority, lottery, student);
    return rejected;
  }

  private heapify(base: number, size: number): void {
    const { entries } = this;
    for (let at = (size >> 1) - 1; at >= 0; at--) {
      const slot = WIDTH * (base + at);
      this.sink(base, size, at, entries[slot], entries[slot + 1], entries[slot + 2], entries[slot + 3] | 0);
    }
  }

  /** Puts an entry at `from`, or further down while a worse one can take its place. */
  private sink(
    base: number,
    size: number,
    from: number,
    lead: number,
    priority: number,
    lottery: number,
    student: number,
  ): void {
    const { entries } = this;
    let at = from;
    for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
      const left = WIDTH * (base + child);
      if (
        child + 1 < size &&
        this.beats(entries[left], entries[left + 1], entries[left + 2], entries[left + 3], base + child + 1)
      )
        child++;
      if (!this.beats(lead, priority, lottery, student, base + child)) break;
      this.move(base + child, base + at);
      at = child;
    }
    this.put(base + at, lead, priority, lottery, student);
  }

  private put(index: number, lead: number, priority: number, lottery: number, student: number): void {
    const slot = WIDTH * index;
    this.entries[slot] = lead;
    this.entries[slot + 1] = priority;
    this.entries[slot + 2] = lottery;
    this.entries[slot + 3] = student;
  }

  private beats(lead: number, priority: number, lottery: number, student: number, index: number): boolean {
    const { entries } = this;
    const at = WIDTH * index;
    if (lead !== entries[at]) return lead < entries[at];
    if (priority !== entries[at + 1]) return priority > entries[at + 1];
    return lottery !== entries[at + 2] ? lottery < entries[at + 2] : student < entries[at + 3];
  }

  private move(from: number, to: number): void {
    const { entries } = this;
    entries[WIDTH * to] = entries[WIDTH * from];
    entries[WIDTH * to + 1] = entries[WIDTH * from + 1];
    entries[WIDTH * to + 2] = entries[WIDTH * from + 2];
    entries[WIDTH * to + 3] = entries[WIDTH * from + 3];
  }
}
