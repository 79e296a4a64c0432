import type { Rules } from '../../admission/rules-spec';
import { compileTerm, type Term } from '../../market/formula/terms';
import { longestRow, type Market } from '../../market/market';
import { quickCdf } from '../../numerics/normal';
import type { Beliefs } from './beliefs';
import type { Form } from './form';
import type { Scores } from './scores';

/** A cutoff more than this many spreads away is met, or missed, for certain. */
const CERTAIN = 3;

/** All that a family knows when it fills in the form, besides its own tastes. */
export interface Game {
  market: Market;
  form: Form;
  scores: Scores;
  beliefs: Beliefs;
  fallback: Rules['fallback'];
  /** Whether a family can go elsewhere. That option comes after the last school of its choice set. */
  outside: boolean;
}

/** A filled-in form. Schools are positions in the student's choice set. */
export interface Plan {
  schools: number[];
  levels: number[];
  /** Whether the family would turn down a leftover school. */
  declines: boolean;
}

/** What a plan leads to: the chance of each option, and the extra fee to expect. */
export interface Prospect {
  chances: Float64Array;
  fee: number;
}

/**
 * One student's chances (Wang and Zhou, D). One shock moves every cutoff, so the chance that several choices all
 * reject the student is the least of their chances of rejection.
 */
export class Chances {
  size = 0;
  /** The chance of each option for a student whom every choice rejects. */
  readonly leftover: Float64Array;
  /** After `offer`: the extra fee to expect from that choice. */
  fee = 0;
  private readonly width: number;
  private readonly rejection: Float64Array;
  /** For each school and step of the schedule, the chance of being further below the normal cutoff than that. */
  private readonly below: Float64Array;
  private readonly distance?: Term;

  constructor(readonly game: Game) {
    const { market, form, beliefs, fallback } = game;
    this.width = longestRow(market.choiceSets);
    this.leftover = new Float64Array(this.width + 1);
    this.rejection = new Float64Array(beliefs.at.length * form.fees.length * this.width);
    this.below = new Float64Array((form.schedule?.fees.length ?? 0) * this.width);
    this.distance = fallback === 'nearest' ? compileTerm(market, 'distance') : undefined;
  }

  load(student: number): void {
    const { scores, beliefs, form } = this.game;
    const first = scores.offsets[student];
    this.size = scores.offsets[student + 1] - first;
    for (let k = 0; k < this.size; k++) {
      const school = scores.schools[first + k];
      const missing = (cutoff: number): number => {
        const z = cutoff === -Infinity ? cutoff : (cutoff - scores.values[first + k]) / beliefs.spread;
        return z > CERTAIN || !scores.eligible[first + k] ? 1 : z < -CERTAIN ? 0 : quickCdf(z);
      };
      let at = k;
      for (const band of beliefs.at) {
        for (const cutoffs of band) {
          this.rejection[at] = missing(cutoffs[school]);
          at += this.width;
        }
      }
      for (let step = 1; form.schedule && step < form.schedule.fees.length; step++)
        this.below[step * this.width + k] = missing(beliefs.normal[school] - step * form.schedule.step);
    }
    this.loadLeftover(student, first);
  }

  private loadLeftover(student: number, first: number): void {
    const { scores, beliefs, fallback } = this.game;
    const { leftover, size } = this;
    const km = this.distance?.value(student);
    let [seats, nearest] = [0, -1];
    for (let k = 0; k < size; k++) {
      seats += leftover[k] = fallback ? scores.eligible[first + k] * beliefs.free[scores.schools[first + k]] : 0;
      if (km && leftover[k] > 0 && (nearest < 0 || km[k] < km[nearest])) nearest = k;
    }
    leftover[size] = Number(seats === 0);
    for (let k = 0; seats > 0 && k < size; k++) {
      const sent = km ? Number(k === nearest) : leftover[k] / seats;
      leftover[k] = sent * beliefs.room[scores.schools[first + k]];
      leftover[size] += sent - leftover[k];
    }
  }

  /** The chance of still having no seat after a choice, given the chance `before` of reaching it. Sets `fee`. */
  offer(position: number, school: number, level: number, before: number): number {
    const { fees, schedule, bands } = this.game.form;
    const at = bands[position] * fees.length * this.width + school;
    let left = Math.min(before, this.rejection[at]);
    this.fee = 0;
    for (let bid = 1; bid <= level; bid++) {
      const after = Math.min(left, this.rejection[at + bid * this.width]);
      this.fee += (left - after) * (schedule ? schedule.fees[0] : fees[bid]);
      for (let step = 1; schedule && step < schedule.fees.length; step++) {
        const reached = Math.min(left, this.below[step * this.width + school]) - after;
        if (reached > 0) this.fee += reached * (schedule.fees[step] - schedule.fees[step - 1]);
      }
      left = after;
    }
    return left;
  }

  prospectOf({ schools, levels, declines }: Plan, chances = new Float64Array(this.size + 1)): Prospect {
    let [left, fee] = [1, 0];
    chances.fill(0);
    for (let position = 0; position < schools.length; position++) {
      const after = this.offer(position, schools[position], levels[position], left);
      chances[schools[position]] = left - after;
      fee += this.fee;
      left = after;
    }
    if (declines) chances[this.size] = left;
    else if (left > 0) for (let k = 0; k <= this.size; k++) chances[k] += left * this.leftover[k];
    return { chances, fee };
  }
}
