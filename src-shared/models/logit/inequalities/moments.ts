import { Random } from '../../../numerics/random';
import { quickNormal } from '../../../numerics/variates';
import type { Solved } from '../fit';
import { logLikelihood } from '../likelihood';
import { isInformative } from '../observations';
import { Stages } from '../stages';
import type { PairData } from './pairs';

/** Studentised moments with their slopes. The first `equalities` should be 0, and the rest 0 or more. */
export interface Linearised {
  equalities: number;
  values: Float64Array;
  /** One row a moment, and one column a free coefficient. */
  slopes: Float64Array;
}

/**
 * The stability model's scores, as equalities. Then, for each pair of schools, each order and each instrument:
 * the chance that a is preferred to b is at least the chance that both are listed with a first.
 */
export class Moments {
  readonly count: number;
  private readonly scores: number[];
  /** One over the standard error of each moment's sum, or 0 for one that never varies. */
  private readonly scale: Float64Array;

  constructor(
    private readonly solved: Solved,
    readonly data: PairData,
  ) {
    // A reference level's score follows from the others. It is kept so that the result does not depend on which it is.
    this.scores = [...data.free, ...solved.solution.references.map(({ parameter }) => parameter)];
    this.count = this.scores.length + 2 * data.pairs * data.instruments;
    this.scale = new Float64Array(this.count).fill(1);
  }

  /** The design's coefficients for some values of the free ones. */
  coefficients(theta: Float64Array): Float64Array {
    const all = this.solved.solution.coefficients.slice();
    this.data.free.forEach((index, i) => (all[index] = theta[i]));
    return all;
  }

  private preferred(entry: number, theta: Float64Array): number {
    let gap = 0;
    for (let i = 0; i < theta.length; i++) gap += this.data.differences[entry * theta.length + i] * theta[i];
    return 1 / (1 + Math.exp(-gap));
  }

  at(theta: Float64Array): Linearised {
    const { scores, scale } = this;
    const { free, pair, order, differences, weights, instruments } = this.data;
    const size = theta.length;
    const values = new Float64Array(this.count);
    const slopes = new Float64Array(this.count * size);
    const { gradient, information } = logLikelihood(
      this.solved.design,
      this.solved.observations,
      this.coefficients(theta),
    );
    scores.forEach((score, row) => {
      values[row] = gradient[score];
      free.forEach((index, i) => (slopes[row * size + i] = -information[score * gradient.length + index]));
    });
    for (let entry = 0; entry < pair.length; entry++) {
      const p = this.preferred(entry, theta);
      for (let k = 0; k < instruments; k++) {
        const z = weights[entry * instruments + k];
        const row = scores.length + 2 * (pair[entry] * instruments + k);
        values[row] += z * (p - (order[entry] > 0 ? 1 : 0));
        values[row + 1] += z * (1 - p - (order[entry] < 0 ? 1 : 0));
        const slope = z * p * (1 - p);
        for (let i = 0; i < size; i++) slopes[row * size + i] += slope * differences[entry * size + i];
      }
    }
    for (let row = scores.length; row < this.count; row += 2) {
      for (let i = 0; i < size; i++) slopes[(row + 1) * size + i] = -slopes[row * size + i];
    }
    for (let row = 0; row < this.count; row++) {
      values[row] *= scale[row];
      for (let i = 0; i < size; i++) slopes[row * size + i] *= scale[row];
    }
    return { equalities: scores.length, values, slopes };
  }

  /** Calls `visit` with each student's own part of the moments. */
  private eachStudent(theta: Float64Array, visit: (own: Float64Array) => void): void {
    const { design, observations } = this.solved;
    const { student, pair, order, weights, instruments } = this.data;
    const coefficients = this.coefficients(theta);
    const [stages, score, own] = [
      new Stages(design),
      new Float64Array(coefficients.length),
      new Float64Array(this.count),
    ];
    for (let i = 0, entry = 0; i < design.market.students.ids.length; i++) {
      const observation = observations.of(i);
      if (!isInformative(observation) && student[entry] !== i) continue;
      own.fill(0);
      if (isInformative(observation)) {
        stages.weigh(i, observation, coefficients);
        stages.addScore(observation, score.fill(0));
        this.scores.forEach((index, row) => (own[row] = score[index]));
      }
      for (; student[entry] === i; entry++) {
        const p = this.preferred(entry, theta);
        for (let k = 0; k < instruments; k++) {
          const row = this.scores.length + 2 * (pair[entry] * instruments + k);
          own[row] = weights[entry * instruments + k] * (p - (order[entry] > 0 ? 1 : 0));
          own[row + 1] = weights[entry * instruments + k] * (1 - p - (order[entry] < 0 ? 1 : 0));
        }
      }
      visit(own);
    }
  }

  /** Sets each moment's standard error at some coefficients, and returns the number of students and their means. */
  studentise(theta: Float64Array): { students: number; means: Float64Array } {
    const [sums, squares] = [new Float64Array(this.count), new Float64Array(this.count)];
    let students = 0;
    this.eachStudent(theta, (own) => {
      students++;
      for (let row = 0; row < own.length; row++) {
        sums[row] += own[row];
        squares[row] += own[row] ** 2;
      }
    });
    sums.forEach((sum, row) => {
      const spread = squares[row] - sum ** 2 / students;
      this.scale[row] = spread > 1e-12 * squares[row] ? 1 / Math.sqrt(spread) : 0;
    });
    return { students, means: sums.map((sum) => sum / students) };
  }

  /** Draws of the studentised moments' sampling error: each student's part, centred, times a standard normal. */
  multiplierDraws(theta: Float64Array, draws: number, seed: number): { errors: Float64Array[]; students: number } {
    const { students, means } = this.studentise(theta);
    const random = new Random(seed, 'multipliers');
    const byMoment = Array.from(means, () => new Float64Array(draws));
    const [multipliers, totals] = [new Float64Array(draws), new Float64Array(draws)];
    this.eachStudent(theta, (own) => {
      for (let draw = 0; draw < draws; draw++) totals[draw] += multipliers[draw] = quickNormal(random);
      for (let row = 0; row < own.length; row++) {
        const [value, sums] = [own[row], byMoment[row]];
        if (value !== 0) for (let draw = 0; draw < draws; draw++) sums[draw] += value * multipliers[draw];
      }
    });
    const errors = Array.from(totals, (total, draw) =>
      means.map((mean, row) => (byMoment[row][draw] - mean * total) * this.scale[row]),
    );
    return { errors, students };
  }
}
