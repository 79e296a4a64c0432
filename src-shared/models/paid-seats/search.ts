import { maximiseByBhhh, restricted, type Objective } from '../../numerics/bhhh';
import { inverse, symmetricEigen } from '../../numerics/decompositions';
import { dot, submatrix } from '../../numerics/linear-algebra';
import { times } from '../../numerics/matrix-products';
import { mean } from '../../numerics/summary';
import { addOuter, Moments, type Targets } from './moments';
import type { Preferences } from './preferences';
import type { Setting } from './setting';
import type { FirstStep } from './tastes';

/** A pull towards the start, worth a thousandth of a student, which stops a parameter that has no finite estimate. */
const RIDGE = 1e-3;
/** No step moves a typical utility by more than this. */
const MAX_MOVE = 2;
/** Draws a student for the curvature that steers the search. */
const STEERING_DRAWS = 4;

/** The forms' moments as a problem in the parameters that step 1 left free. */
export class Search {
  readonly moments: Moments;
  readonly start: Float64Array;
  readonly free: number[];
  /** For each parameter, the size of what it multiplies. */
  readonly scales: Float64Array;
  private readonly typicalFee: number;

  constructor(setting: Setting, preferences: Preferences, first: FirstStep, seed: number, draws: number) {
    const { form, outside } = setting.game;
    const { fee, feeStart } = preferences;
    this.moments = new Moments(setting, preferences, seed, draws);
    this.typicalFee = mean(form.schedule?.fees ?? form.fees.slice(1));
    const sizes = fee.map(
      ({ values }) => this.typicalFee * Math.sqrt(dot(values, values) / values.filter(Boolean).length),
    );
    this.scales = Float64Array.from([...first.sample.scales, ...sizes, 1], (scale) => scale || 1);
    const tastes = first.surveyed ? [] : first.solution.free.filter((index) => !first.solution.unbounded.has(index));
    this.free = [...tastes, ...fee.map((_, k) => feeStart + k), ...(outside ? [preferences.outside] : [])];

    // The search starts where a typical fee costs one unit of utility, and going elsewhere is as good as a poor school.
    this.start = new Float64Array(preferences.count);
    this.start.set(first.solution.coefficients);
    const gram = Float64Array.from(fee.flatMap((a) => fee.map((b) => dot(a.values, b.values))));
    const totals = Float64Array.from(fee, ({ values }) => (-mean(values) * values.length) / this.typicalFee);
    this.start.set(times(inverse(gram, fee.length), totals), feeStart);
    const worst = setting.game.market.students.ids.map((_, student) => {
      preferences.load(student, this.start);
      const { offsets } = setting.game.scores;
      return Math.min(...preferences.means.subarray(0, offsets[student + 1] - offsets[student]));
    });
    this.start[preferences.outside] = mean(worst.filter(Number.isFinite));
  }

  curvature(point: Float64Array, draws: number): Float64Array {
    const matrix = this.moments.curvature(point, 0.1 / this.typicalFee, draws);
    this.scales.forEach((scale, k) => (matrix[k * (point.length + 1)] += RIDGE * scale ** 2));
    return matrix;
  }

  /** Simulation noise can turn a flat direction over, so the free part's eigenvalues are made positive. */
  positive(matrix: Float64Array): Float64Array {
    const { free, scales } = this;
    const size = free.length;
    const scaled = submatrix(matrix, scales.length, free).map(
      (value, at) => value / (scales[free[at % size]] * scales[free[Math.floor(at / size)]]),
    );
    const { values, vectors } = symmetricEigen(scaled, size);
    const mended = matrix.slice();
    vectors.forEach((vector, k) => {
      if (values[k] >= RIDGE) return;
      const whole = new Float64Array(scales.length);
      free.forEach((index, i) => (whole[index] = vector[i] * scales[index]));
      addOuter(mended, whole, whole, Math.max(RIDGE, -values[k]) - values[k]);
    });
    return mended;
  }

  criterion(point: Float64Array, targets: Targets, gradient: Float64Array, rows?: Float64Array): number {
    let value = this.moments.criterion(point, targets, gradient, rows);
    this.scales.forEach((scale, k) => {
      const pull = RIDGE * scale ** 2 * (point[k] - this.start[k]);
      gradient[k] -= pull;
      value -= 0.5 * pull * (point[k] - this.start[k]);
    });
    return value;
  }

  reach(step: Float64Array): number {
    return MAX_MOVE / Math.max(...step.map((move, k) => Math.abs(move) * this.scales[k]));
  }

  climb(from: Float64Array, targets: Targets, onIteration: () => void): Float64Array {
    const objective: Objective = {
      logDensity: (point, gradient) => this.criterion(point, targets, gradient),
      information: (point) => this.positive(this.curvature(point, STEERING_DRAWS)),
      reach: (_, step) => this.reach(step),
    };
    const isFree = Array.from(from, (_, k) => this.free.includes(k));
    return maximiseByBhhh(restricted(objective, isFree), from, 40, onIteration).point;
  }

  /** The matrix that turns an excess of the moments into a move of the free parameters. */
  response(curvature: Float64Array, { hidden }: Targets): (excess: Float64Array) => Float64Array {
    const { free, scales } = this;
    const slopes = curvature.map((value, at) => value - hidden[at]);
    const inverted = inverse(submatrix(slopes, scales.length, free), free.length);
    return (excess) => {
      const [moves, whole] = [
        times(
          inverted,
          Float64Array.from(free, (k) => excess[k]),
        ),
        excess.map(() => 0),
      ];
      free.forEach((index, i) => (whole[index] = moves[i]));
      return whole;
    };
  }
}
