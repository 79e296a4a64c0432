import { countPlaced } from '../../../admission/clearing/order';
import { choiceSetOf, priorityAt, UNPLACED, type Market } from '../../../market/market';
import { countBelow } from '../../../numerics/ordering';

/** Each school's priorities over everyone who could choose it, so that a cutoff can be given as a percentile. */
export class PriorityScales {
  /** The schools at which every such student has a priority, and those are not all equal. */
  readonly complete: number[];
  private readonly sorted: Float64Array[];

  constructor(readonly market: Market) {
    const all = market.schools.ids.map((): number[] => []);
    market.students.ids.forEach((_, student) => {
      for (const school of choiceSetOf(market, student)) all[school].push(priorityAt(market, student, school));
    });
    this.sorted = all.map((values) => Float64Array.from(values).sort());
    this.complete = [...all.keys()].filter(
      (s) => this.sorted[s][0] > -Infinity && this.sorted[s][0] < (this.sorted[s].at(-1) ?? 0),
    );
  }

  /** How many students could choose a school. */
  size(school: number): number {
    return this.sorted[school].length;
  }

  /** The share of students with a lower priority. */
  below(school: number, priority: number): number {
    return countBelow(this.sorted[school], priority) / this.size(school);
  }

  /** The share of students who miss each school's cutoff under a placement. */
  cutoffs(placement: Int32Array, seats: Int32Array): Float64Array {
    const lowest = new Float64Array(seats.length).fill(Infinity);
    placement.forEach((school, student) => {
      if (school !== UNPLACED) lowest[school] = Math.min(lowest[school], priorityAt(this.market, student, school));
    });
    const placed = countPlaced(placement, seats.length);
    return lowest.map((priority, school) => (placed[school] < seats[school] ? 0 : this.below(school, priority)));
  }
}
