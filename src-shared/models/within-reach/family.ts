import { scratchFor } from '../../numerics/elementwise';
import type { Evidence, Seen } from './evidence';
import { blankReading, read, type Reading } from './kinds';
import type { Mixture, Tastes } from './mixture';
import { LEVELS } from './reach';

/** A weight under e to this power could round a stage's total to nothing. */
const FAINTEST = -300;

/** One class's view of a family's schools. Weights are exponentials of mean utilities, over that of the best option. */
export interface View {
  logWeight: Float64Array;
  weight: Float64Array;
  /** Of going elsewhere, or 0. */
  outside: number;
  /** The best option's mean utility. */
  top: number;
  /** The total weight of the schools left out, by level. */
  leftOut: Float64Array;
}

/** Weighs what one family did under each taste class and kind. Its arrays describe the family that was last weighed. */
export class Family {
  readonly views: View[];
  readonly readings: Reading[];
  /** By class and then kind: the chance that the family is of both, given what it did. */
  readonly posterior: Float64Array;
  /** After `totalsUnder`: the total weight of the options in each stage. */
  readonly totals: Float64Array;
  readonly shared: number[];
  seen!: Seen;
  private readonly common: Float64Array;
  private readonly possible: boolean[];
  private readonly reached: Float64Array;

  constructor(
    readonly mixture: Mixture,
    readonly evidence: Evidence,
  ) {
    const { design, varying } = mixture.frame;
    const row = (): Float64Array => new Float64Array(design.longest + 1);
    this.views = mixture.slots.map(() => ({
      logWeight: row(),
      weight: row(),
      outside: 0,
      top: 0,
      leftOut: new Float64Array(LEVELS),
    }));
    this.readings = mixture.kinds.map(blankReading);
    this.possible = mixture.kinds.map(() => true);
    this.posterior = new Float64Array(mixture.classes * mixture.kinds.length);
    [this.totals, this.common, this.reached] = [row(), row(), row()];
    this.shared = design.all.filter((term) => !varying.includes(term));
  }

  /** Loads the family into the design, and works out each class's view. */
  view(student: number, seen: Seen, { coefficients }: Tastes): void {
    const { design, varying } = this.mixture.frame;
    const { common, evidence } = this;
    const { size, chosen, level } = (this.seen = seen);
    const scratch = scratchFor(size);
    const { values } = scratch;
    design.load(student, seen, false);
    design.utilities(coefficients[0], size, common, this.shared);
    for (let c = 0; c < coefficients.length; c++) {
      const view = this.views[c];
      const { logWeight, weight, leftOut } = view;
      design.utilities(coefficients[c], size, logWeight, varying);
      let top = evidence.outside ? 0 : -Infinity;
      for (let j = 0; j < size; j++) if ((logWeight[j] += common[j]) > top) top = logWeight[j];
      for (let j = 0; j < size; j++) values[j] = logWeight[j] = Math.max(FAINTEST, logWeight[j] - top);
      scratch.exp(size);
      for (let j = 0; j < size; j++) weight[j] = values[j];
      leftOut.fill(0);
      for (let j = chosen; j < size; j++) leftOut[level[j]] += weight[j];
      view.top = top;
      view.outside = evidence.outside ? Math.exp(Math.max(FAINTEST, -top)) : 0;
    }
  }

  totalsUnder({ weight, outside, leftOut }: View, { stages, rivals }: Reading): Float64Array {
    const { totals, seen, evidence } = this;
    for (let stage = stages - 1, tail = 0; stage >= 0; stage--) {
      if (stage < seen.chosen) tail += weight[stage];
      let total = tail + (stage > 0 || evidence.outsideFirst ? outside : 0);
      for (let level = 0; level < LEVELS; level++) if (stage < rivals[level]) total += leftOut[level];
      totals[stage] = total;
    }
    return totals;
  }

  /** Fills in `readings[k]`. False where that kind of family could not have done this. */
  read(k: number, seen: Seen): boolean {
    const { kinds, frame } = this.mixture;
    return read(kinds[k], seen, this.evidence.outside, !!frame.insures, this.readings[k]);
  }

  /** The log-likelihood of what the family did. */
  weigh(student: number, seen: Seen, tastes: Tastes): number {
    const { mixture, readings, possible, posterior } = this;
    const kinds = readings.length;
    this.view(student, seen, tastes);
    for (let k = 0; k < kinds; k++) possible[k] = this.read(k, seen);
    let best = -Infinity;
    for (let c = 0; c < mixture.classes; c++) {
      const view = this.views[c];
      let picked = 0;
      for (let stage = 0; stage < seen.chosen; stage++) picked += view.logWeight[stage];
      for (let k = 0; k < kinds; k++) {
        let value = -Infinity;
        if (possible[k]) {
          const { stages } = readings[k];
          const totals = this.totalsUnder(view, readings[k]);
          value =
            picked + Math.log(tastes.classShares[c] * tastes.kindShares[k] * (stages > seen.chosen ? view.outside : 1));
          for (let stage = 0; stage < stages; stage++) value -= Math.log(totals[stage]);
        }
        best = Math.max(best, (posterior[c * kinds + k] = value));
      }
    }
    let sum = 0;
    for (let at = 0; at < posterior.length; at++) sum += posterior[at] = Math.exp(posterior[at] - best);
    for (let at = 0; at < posterior.length; at++) posterior[at] /= sum;
    return best + Math.log(sum);
  }

  /** Adds to `expected`, for each loaded school, `factor` times how often a class and kind would pick it. */
  addExpected(view: View, reading: Reading, factor: number, expected: Float64Array): void {
    const { reached, seen } = this;
    const { weight } = view;
    const { rivals } = reading;
    const { chosen, size, level } = seen;
    const totals = this.totalsUnder(view, reading);
    for (let stage = 0; stage < reading.stages; stage++) reached[stage + 1] = reached[stage] + factor / totals[stage];
    for (let j = 0; j < chosen; j++) expected[j] += weight[j] * reached[j + 1];
    for (let j = chosen; j < size; j++) expected[j] += weight[j] * reached[rivals[level[j]]];
  }
}
