import { dot } from '../../numerics/linear-algebra';
import { Random } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import { AgreeingChain } from './agreeing';
import { seenOf } from './observed';
import { Planner } from './planner';
import type { Preferences } from './preferences';
import type { Setting } from './setting';

const WARM_UP = 80;
const KEPT = 24;
const THINNING = 6;

/** What each family's form leads it to expect of every term, with unobserved ticks averaged over. */
export interface Targets {
  /** One row of parameters a student. */
  rows: Float64Array;
  /** How their total moves with the parameters, through the unobserved ticks: the information that those hide. */
  hidden: Float64Array;
  incomplete: number;
  unknownTicks: number;
}

/** Adds `weight` times the outer product of two vectors to a square matrix. */
export function addOuter(matrix: Float64Array, left: Float64Array, right: Float64Array, weight: number): void {
  const size = left.length;
  for (let i = 0; i < size; i++) {
    const factor = weight * left[i];
    if (factor !== 0) for (let j = 0; j < size; j++) matrix[i * size + j] += factor * right[j];
  }
}

/**
 * Simulated moments. A form is a lottery over schools and fees, and so gives each term an expected value. At the
 * true parameters, those of the observed forms match those of the best forms on average. The difference is the
 * gradient of a concave function: the observed forms' expected utility less the best forms', over simulated tastes.
 */
export class Moments {
  private readonly planner: Planner;
  private readonly students: number;

  constructor(
    private readonly setting: Setting,
    private readonly preferences: Preferences,
    private readonly seed: number,
    private readonly draws: number,
  ) {
    this.planner = new Planner(setting.game);
    this.students = setting.game.market.students.ids.length;
  }

  private vector(): Float64Array {
    return new Float64Array(this.preferences.count);
  }

  targets(parameters: Float64Array): Targets {
    const { planner, preferences } = this;
    const { count } = preferences;
    const rows = new Float64Array(this.students * count);
    const targets = { rows, hidden: new Float64Array(count * count), incomplete: 0, unknownTicks: 0 };
    for (let student = 0; student < this.students; student++) {
      planner.load(student);
      preferences.load(student, parameters);
      const seen = seenOf(this.setting, planner, student);
      const ways = seen.prospects.map(({ chances, fee }) => preferences.features(chances, fee, this.vector()));
      const row = rows.subarray(student * count, (student + 1) * count);
      targets.unknownTicks += Number(seen.tickUnknown);
      if (ways.length === 1) {
        row.set(ways[0]);
        continue;
      }
      targets.incomplete++;
      const chains = [0, 1].map(
        (chain) =>
          new AgreeingChain(planner, preferences, seen, new Random(this.seed, 'unobserved ticks', student, chain)),
      );
      this.average(chains, ways, row, targets.hidden);
    }
    return targets;
  }

  /**
   * Weighs each way of completing a form by how often it is the best under tastes that agree with the rest. The
   * differences between two independent chains give a covariance that slow mixing does not shrink.
   */
  private average(chains: AgreeingChain[], ways: Float64Array[], row: Float64Array, hidden: Float64Array): void {
    for (const chain of chains) chain.warmUp(WARM_UP);
    for (let kept = 0; kept < KEPT; kept++) {
      for (const chain of chains) {
        for (let step = 0; step < THINNING; step++) chain.step();
        chain.redrawLevel();
        ways[chain.way].forEach((value, k) => (row[k] += value / (2 * KEPT)));
      }
      const [one, other] = chains;
      if (one.way === other.way) continue;
      const gap = ways[one.way].map((value, k) => value - ways[other.way][k]);
      addOuter(hidden, gap, this.scoreOf(one.utility), 0.5 / KEPT);
      addOuter(hidden, gap, this.scoreOf(other.utility), -0.5 / KEPT);
    }
  }

  /**
   * The slope of the log density of some differences in utility. Measured in money, the tastes that agree with a form
   * are the same whatever the parameters. So those act through the density alone, and the cost of the fee as its scale.
   */
  private scoreOf(utility: Float64Array): Float64Array {
    const { means, cost } = this.preferences;
    const waits = utility.map((value, k) => Math.exp(means[k] - value));
    const typical = mean(waits);
    const slopes = waits.map((wait) => 1 - wait / typical);
    const scale = utility.length - 1 - dot(utility, slopes);
    return this.preferences.features(slopes, cost > 0 ? -scale / cost : 0, this.vector());
  }

  /** The concave function and its gradient. `rows` receives each student's part of the gradient. */
  criterion(parameters: Float64Array, targets: Targets, gradient: Float64Array, rows?: Float64Array): number {
    const { planner, preferences, draws } = this;
    const { count, means } = preferences;
    const [utility, chances, total] = [means.slice(), means.slice(), means.slice()];
    const expected = this.vector();
    let value = 0;
    gradient.fill(0);
    for (let student = 0; student < this.students; student++) {
      planner.load(student);
      preferences.load(student, parameters);
      const random = new Random(this.seed, 'paid-seat moments', student);
      const target = targets.rows.subarray(student * count, (student + 1) * count);
      let fee = 0;
      total.fill(0);
      value += dot(parameters, target);
      for (let draw = 0; draw < draws; draw++) {
        value -= planner.solve(preferences.draw(random, utility), preferences.cost) / draws;
        fee += planner.prospectOf(planner.best, chances).fee / draws;
        for (let k = 0; k <= planner.size; k++) total[k] += chances[k] / draws;
      }
      preferences.features(total, fee, expected);
      for (let k = 0; k < count; k++) gradient[k] += expected[k] = target[k] - expected[k];
      rows?.set(expected, student * count);
    }
    return value;
  }

  /**
   * Minus the criterion's Hessian. A mean utility's effect is its covariance with the slope of the shock's log density.
   * A student's cost of the fee is one number, so its effect is a central difference of `nudge`.
   */
  curvature(parameters: Float64Array, nudge: number, draws: number): Float64Array {
    const { planner, preferences } = this;
    const { count, means, feeStart, outside } = preferences;
    const matrix = new Float64Array(count * count);
    const [utility, chances, slopes, change] = [0, 1, 2, 3].map(() => means.slice());
    const [outcome, score, outcomes, scores] = [0, 1, 2, 3].map(() => this.vector());
    for (let student = 0; student < this.students; student++) {
      planner.load(student);
      preferences.load(student, parameters);
      const random = new Random(this.seed, 'paid-seat curvature', student);
      let feeChange = 0;
      for (const sum of [change, outcomes, scores]) sum.fill(0);
      for (let draw = 0; draw < draws; draw++) {
        preferences.draw(random, utility);
        for (let side = -1; side <= 1; side += 2) {
          planner.solve(utility, preferences.cost - side * nudge);
          const { fee } = planner.prospectOf(planner.best, chances);
          feeChange += side * fee;
          for (let k = 0; k <= planner.size; k++) change[k] += side * chances[k];
          if (side === (draw % 2 ? 1 : -1)) preferences.features(chances, fee, outcome);
        }
        for (let k = 0; k <= planner.size; k++) slopes[k] = 1 - Math.exp(means[k] - utility[k]);
        addOuter(matrix, outcome, preferences.features(slopes, 0, score), 1 / (draws - 1));
        for (let k = 0; k < count; k++) {
          outcomes[k] += outcome[k];
          scores[k] += score[k];
        }
      }
      addOuter(matrix, outcomes, scores, -1 / (draws * (draws - 1)));
      preferences.features(change, feeChange, outcome);
      addOuter(matrix, outcome, preferences.features(slopes.fill(0), 1, score), 1 / (2 * nudge * draws));
    }
    // The Hessian is symmetric, and the fee's columns are the better measured half.
    const isFee = (k: number): boolean => k >= feeStart && k < outside;
    return matrix.map((value, at) => {
      const [row, column] = [Math.floor(at / count), at % count];
      const mirrored = matrix[column * count + row];
      return isFee(row) === isFee(column) ? (value + mirrored) / 2 : isFee(column) ? value : mirrored;
    });
  }
}
