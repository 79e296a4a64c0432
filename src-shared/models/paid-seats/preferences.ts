import { choiceSetOf, type Market } from '../../market/market';
import { cholesky } from '../../numerics/linear-algebra';
import type { Random } from '../../numerics/random';
import { msg } from '../../text/message';
import { Design } from '../logit/design';
import type { DistanceUnit } from '../logit/distance-unit';
import { feeColumns, type FeeColumn } from './fee-terms';
import { unfit } from './form';
import type { PaidSeatsSpec } from './spec';

export interface PaidSeatsState extends DistanceUnit {
  /** Tastes, then the fee's coefficients, then the outside option. */
  parameters: Float64Array;
  /** The parameters with a finite estimate, and their covariance. */
  estimated: number[];
  covariance: Float64Array;
}

/** Parameters from their normal approximation. */
export function drawParameters({ parameters, estimated, covariance }: PaidSeatsState, random: Random): Float64Array {
  const lower = cholesky(covariance, estimated.length);
  if (!lower) throw new Error('The covariance of the estimates is not positive definite.');
  const normals = estimated.map(() => random.normal());
  const drawn = parameters.slice();
  estimated.forEach((parameter, i) => {
    for (let k = 0; k <= i; k++) drawn[parameter] += lower[i * estimated.length + k] * normals[k];
  });
  return drawn;
}

/** Equations 16 and 17, less the extra fee, for one student at a time. Expected utility is linear in the parameters. */
export class Preferences {
  readonly design: Design;
  readonly allFeeColumns: FeeColumn[];
  readonly fee: FeeColumn[];
  /** Where the fee's parameters start, where the outside option's is, and how many there are in all. */
  readonly feeStart: number;
  readonly outside: number;
  readonly count: number;
  /** After `load`: each option's mean utility, and the utility lost on a unit of extra fee. */
  readonly means: Float64Array;
  cost = 0;
  private student = 0;
  private size = 0;
  private readonly order: Int32Array;

  constructor(
    private readonly market: Market,
    model: PaidSeatsSpec,
  ) {
    if (model.student.length === 0)
      throw unfit('bad-study', msg('paidSeats.modelNoTerms'), msg('paidSeats.giveLeastOne'));
    this.design = new Design(market, model.student);
    this.allFeeColumns = feeColumns(market, model.fee ?? ['1']);
    this.fee = this.allFeeColumns.filter(({ dropped }) => !dropped);
    this.feeStart = this.design.parameters.length;
    this.outside = this.feeStart + this.fee.length;
    this.count = this.outside + 1;
    this.means = new Float64Array(this.design.longest);
    this.order = new Int32Array(this.design.longest).map((_, k) => k);
  }

  costOf(student: number, parameters: Float64Array): number {
    return this.fee.reduce((sum, { values }, k) => sum - parameters[this.feeStart + k] * values[student], 0);
  }

  load(student: number, parameters: Float64Array): void {
    const size = choiceSetOf(this.market, student).length;
    [this.student, this.size] = [student, size];
    this.design.load(student, { order: this.order, size }, false);
    this.design.utilities(parameters, size, this.means);
    this.means[size] = parameters[this.outside];
    this.cost = this.costOf(student, parameters);
  }

  /** Writes utilities with fresh shocks. */
  draw(random: Random, utility: Float64Array): Float64Array {
    for (let k = 0; k <= this.size; k++) utility[k] = this.means[k] + random.gumbel();
    return utility;
  }

  /** Writes what each parameter multiplies, for some weights on the options and on the extra fee. */
  features(weights: Float64Array, fee: number, out: Float64Array): Float64Array {
    const { values, indices } = this.design;
    out.fill(0);
    for (let t = 0; t < values.length; t++)
      for (let k = 0; k < this.size; k++) out[indices[t][k]] += weights[k] * values[t][k];
    for (let k = 0; k < this.fee.length; k++) out[this.feeStart + k] = fee * this.fee[k].values[this.student];
    out[this.outside] = weights[this.size];
    return out;
  }
}
