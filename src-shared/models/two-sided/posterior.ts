import type { Objective } from '../../numerics/bhhh';
import { sandwich } from '../../numerics/matrix-products';
import type { Likelihood } from './likelihood';
import { Prior, scaleParameters } from './prior';

/**
 * The coordinates of each shock scale. 0 is plain: the log of the scale, with coefficients as they stand. A positive
 * number is divided: 1 over the scale, softened over that width near 0, with the level's coefficients over the scale.
 */
export type Form = number[];

/** Cutoffs are softened over this width near their bound of 0, in standard deviations of the schools' shock. */
const CUTOFF_SOFTNESS = 0.25;

// A positive number that follows x when well above 0, so that its correlations stay linear, and decays below.
const softened = (x: number, width: number): number =>
  Math.max(x, 0) + width * Math.log1p(Math.exp(-Math.abs(x) / width));
const unsoftened = (value: number, width: number): number => value + width * Math.log(-Math.expm1(-value / width));
const softSlope = (x: number, width: number): number => 1 / (1 + Math.exp(-x / width));

/** The posterior density in coordinates that have no bounds. */
export class Posterior implements Objective {
  private readonly prior: Prior;
  private readonly firstScale: number;
  private readonly firstCutoff: number;
  /** For each coordinate, the width over which it is softened, or 0. */
  private readonly softness: Float64Array;
  /** For each coefficient, the scale that it is divided by, or -1. */
  private readonly divisor: Int32Array;

  constructor(
    private readonly likelihood: Likelihood,
    form: Form,
  ) {
    const { design } = likelihood;
    this.prior = new Prior(design);
    [this.firstScale, this.firstCutoff] = [design.first.scale, design.first.cutoff];
    this.softness = new Float64Array(design.parameters.length);
    this.softness.fill(design.structure.threshold ? CUTOFF_SOFTNESS : 0, this.firstCutoff).set(form, this.firstScale);
    this.divisor = scaleParameters(design).map((at) => (this.softness[at] > 0 ? at : -1));
  }

  toParameters(point: Float64Array): Float64Array {
    const parameters = point.map((x, k) => {
      const width = this.softness[k];
      if (this.isScale(k)) return width > 0 ? 1 / softened(x, width) : Math.exp(x);
      return width > 0 ? softened(x, width) : x;
    });
    this.divisor.forEach((at, k) => (parameters[k] *= at < 0 ? 1 : parameters[at]));
    return parameters;
  }

  toPoint(parameters: Float64Array): Float64Array {
    return parameters.map((value, k) => {
      const width = this.softness[k];
      if (this.isScale(k)) return width > 0 ? unsoftened(1 / value, width) : Math.log(value);
      return width > 0 ? unsoftened(value, width) : this.divisor[k] >= 0 ? value / parameters[this.divisor[k]] : value;
    });
  }

  readonly logDensity = (point: Float64Array, gradient: Float64Array): number => {
    const parameters = this.toParameters(point);
    const byParameter = new Float64Array(point.length);
    let logValue = this.likelihood.evaluate(parameters, byParameter);
    if (logValue === -Infinity) return logValue;
    logValue += this.prior.add(parameters, byParameter);
    // The Jacobian has a power of each scale, and the slope of each softening.
    for (let at = this.firstScale; at < this.firstCutoff; at++) {
      const power = this.softness[at] > 0 ? 2 + this.divisor.filter((scale) => scale === at).length : 1;
      logValue += power * Math.log(parameters[at]);
      byParameter[at] += power / parameters[at];
    }
    gradient.set(this.byCoordinate(point, parameters, byParameter));
    this.softness.forEach((width, k) => {
      if (width === 0) return;
      logValue -= softened(-point[k], width) / width;
      gradient[k] += softSlope(-point[k], width) / width;
    });
    return logValue;
  };

  information(point: Float64Array): Float64Array {
    const size = point.length;
    const parameters = this.toParameters(point);
    this.likelihood.aim(parameters);
    const products = this.likelihood.outerProducts(parameters);
    this.prior.addCurvature(parameters, products);
    const information = sandwich(products, size, (row) => this.byCoordinate(point, parameters, row));
    this.softness.forEach((width, k) => {
      if (width > 0) information[k * size + k] += softSlope(-point[k], width) / width ** 2;
    });
    return information;
  }

  /** Far from the mode, outer products can call for a scale to change by orders of magnitude. */
  reach(point: Float64Array, step: Float64Array): number {
    let share = 1;
    for (let k = this.firstScale; k < this.firstCutoff; k++) {
      const width = this.softness[k];
      share = Math.min(share, (0.4 * (width > 0 ? Math.max(point[k], width) : 1)) / Math.abs(step[k]));
    }
    return share;
  }

  private isScale(k: number): boolean {
    return k >= this.firstScale && k < this.firstCutoff;
  }

  /** The chain rule, from a gradient in the parameters to one in the coordinates. */
  byCoordinate(point: Float64Array, parameters: Float64Array, byParameter: Float64Array): Float64Array {
    const result = byParameter.slice();
    this.divisor.forEach((at, k) => {
      if (at < 0) return;
      result[at] += (byParameter[k] * parameters[k]) / parameters[at];
      result[k] *= parameters[at];
    });
    for (let k = this.firstScale; k < point.length; k++) {
      const width = this.softness[k];
      if (width > 0) result[k] *= softSlope(point[k], width);
      if (this.isScale(k)) result[k] *= width > 0 ? -(parameters[k] ** 2) : parameters[k];
    }
    return result;
  }
}
