import { gram } from '../../numerics/gram';
import { SparseVector, SymmetricSum } from '../../numerics/symmetric-sum';
import type { Design } from './design';
import { isInformative, type Observation, type Observations } from './observations';
import { ProductBlock } from './product-block';
import { Stages } from './stages';

export interface Likelihood {
  value: number;
  gradient: Float64Array;
  /** Minus the Hessian. */
  information: Float64Array;
  /** The information's diagonal before means are taken off: the size against which rounding error is judged. */
  moments: Float64Array;
}

/** The information is the sum, over stages, of the terms' covariance: their second moments less their means squared. */
class Information {
  readonly sum: SymmetricSum;
  readonly moments: Float64Array;
  private readonly weighted: Float64Array;
  private readonly plain: number[];
  private readonly rooted: Float64Array;
  private readonly picked: SparseVector;
  private readonly crossed: SparseVector;
  private readonly unpicked: SparseVector;

  constructor(
    private readonly design: Design,
    private readonly stages: Stages,
  ) {
    const count = design.parameters.length;
    this.sum = new SymmetricSum(count);
    this.moments = new Float64Array(count);
    this.weighted = new Float64Array(design.longest);
    this.plain = [...design.terms.keys()].filter((t) => !design.terms[t].levels);
    this.rooted = new Float64Array(this.plain.length * (design.longest + 1));
    [this.picked, this.crossed, this.unpicked] = [0, 1, 2].map(() => new SparseVector(count));
  }

  addSecondMoments(size: number): void {
    const { design, weighted, moments } = this;
    const { values, indices, terms } = design;
    const { half } = this.sum;
    const { expected } = this.stages;
    const count = moments.length;
    this.addPlainMoments(size);
    for (let a = 0; a < terms.length; a++) {
      if (!terms[a].levels) continue;
      const x = values[a];
      const own = indices[a];
      for (let j = 0; j < size; j++) moments[own[j]] += (weighted[j] = expected[j] * x[j]) * x[j];
      for (let b = 0; b < terms.length; b++) {
        if (terms[b].levels && b > a) continue;
        const y = values[b];
        const other = indices[b];
        const part = b === a ? 0.5 : 1;
        for (let j = 0; j < size; j++) half[other[j] * count + own[j]] += part * weighted[j] * y[j];
      }
    }
  }

  /** The terms that have no levels, with each other. With many of them, this is most of the work. */
  private addPlainMoments(size: number): void {
    const { weighted: root, rooted, plain, moments } = this;
    const { values, indices } = this.design;
    const { half } = this.sum;
    const width = size + (size % 2);
    for (let j = 0; j < size; j++) root[j] = Math.sqrt(this.stages.expected[j]);
    for (let a = 0; a < plain.length; a++) {
      const x = values[plain[a]];
      rooted[(a + 1) * width - 1] = 0;
      for (let j = 0; j < size; j++) rooted[a * width + j] = root[j] * x[j];
    }
    const { products, start, stride } = gram(rooted, plain.length, width);
    for (let a = 0; a < plain.length; a++) {
      const own = indices[plain[a]][0];
      for (let b = 0; b < a; b++) half[own * moments.length + indices[plain[b]][0]] += products[start + a * stride + b];
      moments[own] += products[start + a * stride + a];
      half[own * moments.length + own] += 0.5 * products[start + a * stride + a];
    }
  }

  /**
   * A stage's mean is a part from the picks still to come, plus a multiple of the mean of the options never picked.
   * Keeping them apart means that the long vector is squared once a student, not once a stage.
   */
  subtractMeans({ size, stages }: Observation): void {
    const { picked, crossed, unpicked } = this;
    const { values, indices, terms } = this.design;
    const { share, rest, reachSquared } = this.stages;
    const { half } = this.sum;
    const count = this.moments.length;
    let multiple = 1;
    let squares = 0;
    for (let j = stages - 1; j >= 0; j--) {
      // Half of this pick goes in before the product and half after, which counts its own square once.
      picked.scale(rest[j]);
      for (let t = 0; t < terms.length; t++) picked.add(indices[t][j], 0.5 * share[j] * values[t][j]);
      for (let t = 0; t < terms.length; t++) {
        picked.addTo(half, indices[t][j] * count, -reachSquared[j] * share[j] * values[t][j]);
      }
      for (let t = 0; t < terms.length; t++) picked.add(indices[t][j], 0.5 * share[j] * values[t][j]);
      multiple *= rest[j];
      squares += multiple ** 2;
      for (let k = 0; multiple > 0 && k < picked.count; k++)
        crossed.add(picked.used[k], multiple * picked.values[picked.used[k]]);
    }
    if (squares > 1e-200) {
      // Completing the square leaves one long outer product and one short one.
      const root = Math.sqrt(squares);
      terms.forEach(({ levels }, t) => {
        const x = values[t];
        const own = indices[t];
        let mean = 0;
        if (levels) for (let j = stages; j < size; j++) unpicked.add(own[j], root * share[j] * x[j]);
        else for (let j = stages; j < size; j++) mean += share[j] * x[j];
        unpicked.add(own[0], root * mean);
      });
      crossed.scale(1 / root);
      for (let k = 0; k < crossed.count; k++) unpicked.add(crossed.used[k], crossed.values[crossed.used[k]]);
      this.sum.addOuter(unpicked, -1);
      this.sum.addOuter(crossed, 1);
    }
    for (const vector of [picked, crossed, unpicked]) vector.clear();
  }
}

/** The log-likelihood of a rank-ordered logit, with its derivatives. `known` saves working out the second ones. */
export function logLikelihood(
  design: Design,
  observations: Observations,
  coefficients: Float64Array,
  known?: Likelihood,
): Likelihood {
  const stages = new Stages(design, known && ProductBlock.of(design));
  const information = new Information(design, stages);
  const gradient = new Float64Array(coefficients.length);
  let value = 0;
  for (let student = 0; student < design.market.students.ids.length; student++) {
    const observation = observations.of(student);
    if (!isInformative(observation)) continue;
    value += stages.weigh(student, observation, coefficients);
    stages.addScore(observation, gradient);
    if (known) continue;
    information.addSecondMoments(observation.size);
    information.subtractMeans(observation);
  }
  return known
    ? { ...known, value, gradient }
    : { value, gradient, information: information.sum.finish(), moments: information.moments };
}
