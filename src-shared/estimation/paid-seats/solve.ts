import { maximiseByBhhh, restricted, type Objective } from '../../numerics/bhhh';
import { inverse } from '../../numerics/inverse';
import { dot, submatrix } from '../../numerics/linear-algebra';
import { symmetricEigen } from '../../numerics/eigen';
import { times } from '../../numerics/matrix-products';
import { mean } from '../../numerics/summary';
import type { Progress } from '../estimator';
import { addOuter, Moments, type Targets } from './moments';
import type { PaidSeatsState, Preferences } from './preferences';
import type { Setting } from './setting';
import { surveyInfluence, type FirstStep } from './tastes';

/** A pull towards the start, worth a thousandth of a student, which stops a parameter that has no finite estimate. */
const RIDGE = 1e-3;
/** A parameter has no estimate when the forms leave its typical effect on utility open by more than this. */
const VAGUE = 5;
/** No step moves a typical utility by more than this. */
const MAX_MOVE = 2;
const MAX_ROUNDS = 6;
/** Draws a student for the curvature that steers the search, and for the one behind the standard errors. */
const STEERING_DRAWS = 4;
const CURVATURE_DRAWS = 24;

export interface Solution extends PaidSeatsState {
  converged: boolean;
  /** Parameters that were searched for, and have no finite estimate. */
  lost: number[];
  unknownTicks: number;
}

/** The forms' moments as a problem in the parameters that step 1 left free. */
class Search {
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

/** Finds the parameters at which the moments match, and their sandwich covariance over both steps. */
export function solveMoments(
  setting: Setting,
  preferences: Preferences,
  first: FirstStep,
  { seed, draws }: { seed: number; draws: number },
  progress: Progress,
): Solution {
  const search = new Search(setting, preferences, first, seed, draws);
  const { moments, free, scales } = search;
  const { count } = preferences;
  let iterations = 0;
  const advance = (): void => progress(1 - 0.9 ** ++iterations);

  let point = search.climb(search.start, moments.targets(search.start), advance);
  let targets = moments.targets(point);
  // Unobserved ticks are averaged over at the current parameters, so the two are brought into line in turn.
  if (targets.incomplete > 0) {
    point = search.climb(point, targets, advance);
    targets = moments.targets(point);
  }
  const fromSurvey = first.surveyed ? surveyInfluence(first, count) : undefined;
  const [gradient, rows] = [new Float64Array(count), new Float64Array(targets.rows.length)];
  for (let round = 1; ; round++) {
    advance();
    const curvature = search.positive(search.curvature(point, CURVATURE_DRAWS));
    const respond = search.response(curvature, targets);
    search.criterion(point, targets, gradient, rows);

    const slopes = curvature.map((value, at) => value - targets.hidden[at]);
    const covariance = new Float64Array(count * count);
    for (let student = 0; student * count < rows.length; student++) {
      const early = fromSurvey?.(student);
      const passedOn = early && times(slopes, early);
      const excess = rows
        .subarray(student * count, (student + 1) * count)
        .map((value, k) => value - (passedOn?.[k] ?? 0));
      const influence = respond(excess).map((move, k) => move + (early?.[k] ?? 0));
      addOuter(covariance, influence, influence, 1);
    }

    const openness = inverse(submatrix(curvature, count, free), free.length);
    const lost = free.filter(
      (k, i) =>
        !(Math.sqrt(openness[i * (free.length + 1)]) * scales[k] < VAGUE) ||
        !targets.rows.some((value, at) => at % count === k && value !== 0),
    );
    const step = respond(gradient);
    const left = Math.max(
      0,
      ...free.map((k) => (lost.includes(k) ? 0 : Math.abs(step[k]) / Math.sqrt(covariance[k * (count + 1)]))),
    );
    const share = Math.min(1, search.reach(step));
    const next = point.map((value, k) => value + share * step[k]);
    // Half a standard error is well within the reach of one last Newton step.
    if (left < 0.5 || round === MAX_ROUNDS || Number.isNaN(left)) {
      const surveyed = first.surveyed ? first.solution.free.filter((k) => !first.solution.unbounded.has(k)) : [];
      const estimated = [...surveyed, ...free.filter((k) => !lost.includes(k))];
      return {
        parameters: left < 0.5 ? next : point,
        estimated,
        covariance: submatrix(covariance, count, estimated),
        converged: left < 0.5 && (!first.surveyed || first.solution.converged),
        lost,
        unknownTicks: targets.unknownTicks,
      };
    }
    point = next;
    targets = moments.targets(point);
  }
}
