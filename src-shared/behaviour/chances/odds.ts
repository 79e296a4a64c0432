import type { Cutoff } from './cutoffs';
import type { Standing } from './standing';

/** A school as one family sees it. */
export interface Prospect {
  school: number;
  rank: number;
  /** Its class there, among the `Standing`'s. */
  kind: number;
  cutoff: Cutoff;
}

/**
 * What one kind of family believes: the chance of each placement under any list. Options are numbered by the caller,
 * and one with no prospect never admits. A list is walked one `step` at a time.
 */
export class Odds {
  /** For each number of steps, the chance in each resample of having a place already. */
  private readonly placed: Float64Array[] = [];
  /** One minus its mean. */
  readonly left: number[] = [1];

  constructor(
    private readonly standing: Standing,
    readonly prospects: (Prospect | undefined)[],
    /** The option of the family's current school, which it keeps if nothing else admits it, or -1. */
    readonly fallback: number,
    private readonly negligible: number,
  ) {}

  /** The same for two families exactly when their odds are. */
  signature(): string {
    const parts = this.prospects.map((prospect) => {
      if (!prospect) return '';
      const { school, rank, kind, cutoff } = prospect;
      let part = '';
      for (let position = 0; position < this.standing.limit; position++) {
        const own = rank + this.standing.handicap(school, position);
        if (own >= cutoff.most) break;
        part += own + 1 <= cutoff.least ? '+' : `${own}/${kind} `;
      }
      return part;
    });
    return `${this.fallback}|${parts.join('|')}`;
  }

  /**
   * The chance of being refused at the `taken` steps so far and admitted at this one. Unless that is 0, it becomes the
   * walk's next step.
   */
  step(taken: number, option: number, position: number): number {
    const prospect = this.prospects[option];
    const left = this.left[taken];
    if (!prospect || left === 0) return 0;
    const { values, least, most } = prospect.cutoff;
    const own = prospect.rank + this.standing.handicap(prospect.school, position);
    if (own >= most) return 0;
    const chance = own + 1 <= least ? left : this.overResamples(taken, values, own);
    if (chance <= Math.max(1e-12, this.negligible * left)) return 0;
    const certain = left - chance <= Math.max(1e-12, this.negligible);
    this.left[taken + 1] = certain ? 0 : left - chance;
    return certain ? left : chance;
  }

  private overResamples(taken: number, cutoffs: Float64Array, own: number): number {
    while (this.placed.length < taken + 2) this.placed.push(new Float64Array(cutoffs.length));
    const [before, after] = [this.placed[taken], this.placed[taken + 1]];
    // With one lottery, the number that was too high for an earlier school is the number that this one sees.
    const shared = this.standing.rules.lottery !== 'per-school';
    let sum = 0;
    for (let b = 0; b < cutoffs.length; b++) {
      const room = cutoffs[b] - own;
      const meets = room > 1 ? 1 : room > 0 ? room : 0;
      const placed = shared ? (meets > before[b] ? meets : before[b]) : before[b] + meets * (1 - before[b]);
      sum += placed - before[b];
      after[b] = placed;
    }
    return sum / cutoffs.length;
  }

  /** The chance of each option under a list, whose entries stand at the positions in `slots`. */
  lottery(list: readonly number[], slots?: readonly number[]): Float64Array {
    const chances = new Float64Array(this.prospects.length);
    let taken = 0;
    for (let k = 0; k < list.length && list[k] !== this.fallback; k++) {
      chances[list[k]] = this.step(taken, list[k], slots ? slots[k] : k);
      if (chances[list[k]] > 0) taken++;
    }
    if (this.fallback >= 0) chances[this.fallback] = this.left[taken];
    return chances;
  }

  /** Frees the memory of the walk. */
  rest(): void {
    this.placed.length = 0;
  }
}
