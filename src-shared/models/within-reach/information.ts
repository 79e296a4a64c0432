import { SparseVector, SymmetricSum } from '../../numerics/symmetric-sum';
import type { Design } from '../logit/design';
import { Family, type View } from './family';
import type { Reading } from './kinds';
import type { Sample } from './likelihood';
import type { Mixture } from './mixture';

/** A class or kind less likely than this for a family is not worth a pass over the matrix. */
const UNLIKELY = 0.002;

export interface Information {
  /** Minus the Hessian of the log posterior, if each family's class and kind were known. It is positive definite. */
  complete: Float64Array;
  /** The same, less what is lost by not knowing them (Louis 1982). */
  observed: Float64Array;
  /** For each class, over the design's parameters: its complete information, and the sum of its scores' squares. */
  byClass: { information: Float64Array; squares: Float64Array }[];
}

/** One class's sums, over the design's parameters. */
class ClassSums {
  readonly information: SymmetricSum;
  readonly squares: SymmetricSum;
  /** The score of the family that was last added, given that it is of this class. */
  readonly score: SparseVector;
  /** For the log odds: the sum of the scores, each times the family's chance of being of this class. */
  readonly scores: Float64Array;
  members = 0;
  private readonly running: SparseVector;
  private readonly expected: Float64Array;

  constructor(private readonly design: Design) {
    const count = design.parameters.length;
    [this.information, this.squares] = [new SymmetricSum(count), new SymmetricSum(count)];
    [this.score, this.running] = [new SparseVector(count), new SparseVector(count)];
    this.scores = new Float64Array(count);
    this.expected = new Float64Array(design.longest);
  }

  private addOption(vector: SparseVector, j: number, factor: number): void {
    const { values, indices } = this.design;
    for (let t = 0; t < values.length; t++) vector.add(indices[t][j], factor * values[t][j]);
  }

  /** Each stage adds the covariance of the terms among its options. This takes off the squares of their means. */
  private subtractMeans(family: Family, view: View, reading: Reading, chance: number): void {
    const { running } = this;
    const { chosen, size, level } = family.seen;
    const totals = family.totalsUnder(view, reading);
    let scale = 1;
    for (let stage = reading.stages - 1; stage >= 0; stage--) {
      const next = Math.sqrt(chance) / totals[stage];
      running.scale(next / scale);
      scale = next;
      if (stage < chosen) this.addOption(running, stage, scale * view.weight[stage]);
      if (reading.rivals.includes(stage + 1)) {
        for (let j = chosen; j < size; j++)
          if (reading.rivals[level[j]] === stage + 1) this.addOption(running, j, scale * view.weight[j]);
      }
      this.information.addOuter(running, -1);
    }
    running.clear();
  }

  /** Returns the family's chance of being of this class, and leaves its score. */
  add(family: Family, view: View, chances: Float64Array): number {
    const { expected, score, design } = this;
    const { values, indices } = design;
    const { chosen, size } = family.seen;
    let share = 0;
    expected.fill(0, 0, size);
    score.clear();
    family.readings.forEach((reading, k) => {
      if (!(chances[k] > UNLIKELY)) return;
      share += chances[k];
      family.addExpected(view, reading, chances[k], expected);
      this.subtractMeans(family, view, reading, chances[k]);
    });
    if (share === 0) return 0;
    const { half } = this.information;
    const count = this.scores.length;
    for (let a = 0; a < values.length; a++) {
      for (let b = 0; b <= a; b++) {
        const [x, y, row, column, part] = [values[a], values[b], indices[a], indices[b], a === b ? 0.5 : 1];
        for (let j = 0; j < size; j++) half[row[j] * count + column[j]] += part * expected[j] * x[j] * y[j];
      }
    }
    for (let j = 0; j < size; j++) this.addOption(score, j, Number(j < chosen) - expected[j] / share);
    score.addTo(this.scores, 0, share);
    score.scale(Math.sqrt(share));
    this.squares.addOuter(score, 1);
    score.scale(1 / Math.sqrt(share));
    this.members += share;
    return share;
  }
}

/**
 * The curvature of the log posterior, with the sample counted `weight` times. Not knowing a family's kind costs the
 * shares of the kinds their precision. What it costs the coefficients is small, and left out.
 */
export function informationAt(
  mixture: Mixture,
  { evidence, students, clearOnly = false }: Sample,
  point: Float64Array,
  weight = 1,
): Information {
  const { size, slots, classes, firstClass, firstKind } = mixture;
  const tastes = mixture.tastesAt(point);
  const { classShares, kindShares } = tastes;
  const family = new Family(mixture, evidence);
  const kinds = kindShares.length;
  const sums = slots.map(() => new ClassSums(mixture.frame.design));
  const [meanSquares, mean] = [new SymmetricSum(size), new SparseVector(size)];
  const kindSquares = new Float64Array(kinds * kinds);
  let count = 0;
  for (const student of students) {
    const seen = evidence.of(student, clearOnly);
    if (!evidence.informs(seen)) continue;
    family.weigh(student, seen, tastes);
    count++;
    const { posterior } = family;
    sums.forEach((own, c) => {
      const share = own.add(family, family.views[c], posterior.subarray(c * kinds, (c + 1) * kinds));
      if (share === 0 || classes === 1) return;
      const { used, values } = own.score;
      for (let n = 0; n < own.score.count; n++)
        if (slots[c][used[n]] >= 0) mean.add(slots[c][used[n]], share * values[used[n]]);
      if (c > 0) mean.add(firstClass + c - 1, share);
    });
    meanSquares.addOuter(mean, 1);
    mean.clear();
    const excess = kindShares.map((share, k) => sums.reduce((sum, _, c) => sum + posterior[c * kinds + k], -share));
    excess.forEach((a, k) => excess.forEach((b, l) => (kindSquares[k * kinds + l] += a * b)));
  }

  // What is lost is the variance, over classes, of each family's score.
  const [complete, lost] = [new Float64Array(size * size), meanSquares.finish().map((value) => -value)];
  const byClass = sums.map(({ information, squares, scores, members }, c) => {
    const own = { information: information.finish(), squares: squares.finish() };
    const odds = firstClass + c - 1;
    slots[c].forEach((row, a) => {
      if (row < 0) return;
      slots[c].forEach((column, b) => {
        if (column < 0) return;
        complete[row * size + column] += own.information[a * scores.length + b];
        if (classes > 1) lost[row * size + column] += own.squares[a * scores.length + b];
      });
      if (c > 0) for (const at of [row * size + odds, odds * size + row]) lost[at] += scores[a];
    });
    if (c > 0) lost[odds * size + odds] += members;
    return own;
  });
  const eachShare = (shares: number[], first: number, visit: (at: number, k: number, l: number) => void): void => {
    for (let k = 1; k < shares.length; k++)
      for (let l = 1; l < shares.length; l++) {
        const at = (first + k - 1) * size + first + l - 1;
        complete[at] = count * shares[k] * (Number(k === l) - shares[l]);
        visit(at, k, l);
      }
  };
  eachShare(classShares, firstClass, () => {});
  eachShare(kindShares, firstKind, (at, k, l) => (lost[at] = complete[at] - kindSquares[k * kinds + l]));
  for (let at = 0; at < complete.length; at++) complete[at] *= weight;
  mixture.eachPrecision((row, column, precision) => (complete[row * size + column] += precision));
  return { complete, observed: complete.map((value, at) => value - weight * lost[at]), byClass };
}
