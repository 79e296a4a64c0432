import { mean } from '../../numerics/summary';
import type { Design } from './design';

/** Fewer are as quick one at a time. */
const WORTH_IT = 4;

/**
 * The terms that are a student's number times a school's, held a school to a row. Their utilities and gradient then need
 * no value written for each term and option, which is most of the cost of a pass that needs no second derivatives.
 */
export class ProductBlock {
  /** The terms that the design must still load. */
  readonly others: number[];
  private readonly own: number[];
  /** The first row is the outside option's. Each column has its mean taken off, which a logit cannot see. */
  private readonly rows: Float64Array;
  private readonly weights: Float64Array;

  static of(design: Design): ProductBlock | undefined {
    return design.products.filter(Boolean).length >= WORTH_IT ? new ProductBlock(design) : undefined;
  }

  private constructor(private readonly design: Design) {
    const { products } = design;
    this.own = [...products.keys()].filter((t) => products[t]);
    this.others = [...products.keys()].filter((t) => !products[t]);
    const width = this.own.length;
    this.weights = new Float64Array(width);
    this.rows = new Float64Array((design.market.schools.ids.length + 1) * width);
    products
      .flatMap((product) => product ?? [])
      .forEach(({ school }, k) => {
        const centre = mean(school);
        this.rows[k] = -centre;
        school.forEach((value, at) => (this.rows[(at + 1) * width + k] = value - centre));
      });
  }

  /** Adds to the utility of each option that the design has loaded. */
  addUtilities(student: number, coefficients: Float64Array, size: number, utility: Float64Array): void {
    const { own, rows, weights } = this;
    const { products, indices, schools } = this.design;
    const width = own.length;
    for (let k = 0; k < width; k++) weights[k] = coefficients[indices[own[k]][0]] * products[own[k]]!.student[student];
    for (let j = 0; j < size; j++) {
      const row = (schools[j] + 1) * width;
      let [even, odd, k] = [0, 0, 0];
      for (; k + 1 < width; k += 2) {
        even += weights[k] * rows[row + k];
        odd += weights[k + 1] * rows[row + k + 1];
      }
      utility[j] += even + odd + (k < width ? weights[k] * rows[row + k] : 0);
    }
  }

  /** The first `stages` options were picked, and each was `expected` to be picked so many times. */
  addScore(student: number, size: number, stages: number, expected: Float64Array, score: Float64Array): void {
    const { own, rows, weights: sums } = this;
    const { products, indices, schools } = this.design;
    const width = own.length;
    sums.fill(0);
    for (let j = 0; j < size; j++) {
      const row = (schools[j] + 1) * width;
      const surprise = (j < stages ? 1 : 0) - expected[j];
      for (let k = 0; k < width; k++) sums[k] += surprise * rows[row + k];
    }
    for (let k = 0; k < width; k++) score[indices[own[k]][0]] += sums[k] * products[own[k]]!.student[student];
  }
}
