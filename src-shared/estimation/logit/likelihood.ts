import { SparseVector, SymmetricSum } from '../../numerics/symmetric-sum';
import type { Design } from './design';
import { isInformative, type Observation, type Observations } from './observations';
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
    [this.picked, this.crossed, this.unpicked] = [0, 1, 2].map(() => new SparseVector(count));
  }

  addSecondMoments(size: number): void {
    const { design, weighted, moments, plain } = this;
    const { values, indices, terms } = design;
    const { half } = this.sum;
    const { expected } = this.stages;
    const count = moments.length;
    for (let a = 0; a < terms.length; a++) {
      const x = values[a];
      const own = indices[a];
      let square = 0;
      for (let j = 0; j < size; j++) square += (weighted[j] = expected[j] * x[j]) * x[j];
      if (!terms[a].levels) {
        moments[own[0]] += square;
        half[own[0] * count + own[0]] += 0.5 * square;
        this.addPlainProducts(own[0] * count, plain.indexOf(a), size);
        continue;
      }
      for (let j = 0; j < size; j++) moments[own[j]] += weighted[j] * x[j];
      for (let b = 0; b < terms.length; b++) {
        if (terms[b].levels && b > a) continue;
        const y = values[b];
        const other = indices[b];
        const part = b === a ? 0.5 : 1;
        for (let j = 0; j < size; j++) half[other[j] * count + own[j]] += part * weighted[j] * y[j];
      }
    }
  }

  /** Multiplies `weighted` with the first few terms that have no levels, four at a time, which is the hot loop. */
  private addPlainProducts(row: number, before: number, size: number): void {
    const { weighted, plain } = this;
    const { values, indices } = this.design;
    for (let first = 0; first < before; first += 4) {
      const last = before - 1;
      const p = values[plain[first]];
      const q = values[plain[Math.min(first + 1, last)]];
      const r = values[plain[Math.min(first + 2, last)]];
      const s = values[plain[Math.min(first + 3, last)]];
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let j = 0; j < size; j++) {
        const w = weighted[j];
        a += w * p[j];
        b += w * q[j];
        c += w * r[j];
        d += w * s[j];
      }
      const { half } = this.sum;
      half[row + indices[plain[first]][0]] += a;
      if (first + 1 < before) half[row + indices[plain[first + 1]][0]] += b;
      if (first + 2 < before) half[row + indices[plain[first + 2]][0]] += c;
      if (first + 3 < before) half[row + indices[plain[first + 3]][0]] += d;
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
  const stages = new Stages(design);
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
