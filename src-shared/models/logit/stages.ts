import type { Design } from './design';
import type { Observation } from './observations';
import type { ProductBlock } from './product-block';

/**
 * One student's picks, weighed. Each stage chooses among a tail of the student's options. So one backward pass gives
 * each pick's weight within the tail that starts at it, and one forward pass gives how much that tail counts over all
 * stages. Everything is a ratio of weights, so no spread of utilities can overflow.
 */
export class Stages {
  /** For a pick: its share of its tail. For an option never picked: its share of all such options. */
  readonly share: Float64Array;
  /** For a pick: the share of its tail that comes after it. */
  readonly rest: Float64Array;
  /** The number of times that each option is expected to be picked. */
  readonly expected: Float64Array;
  /** For a pick: the sum, over the stages up to it, of the squared share that its tail has there. */
  readonly reachSquared: Float64Array;
  private readonly utility: Float64Array;

  private student = 0;

  /** With a `block`, the design is not given the values of its terms. */
  constructor(
    private readonly design: Design,
    private readonly block?: ProductBlock,
  ) {
    [this.share, this.rest, this.expected, this.reachSquared, this.utility] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(design.longest),
    );
  }

  /** Loads the student into the design, and returns their log-likelihood. */
  weigh(student: number, observation: Observation, coefficients: Float64Array): number {
    const { design, share, rest, expected, reachSquared, utility } = this;
    const { size, stages } = observation;
    this.student = student;
    design.load(student, observation, true, this.block?.others);
    design.utilities(coefficients, size, utility, this.block?.others);
    this.block?.addUtilities(student, coefficients, size, utility);

    let top = -Infinity;
    let sum = 0;
    let value = 0;
    for (let j = stages; j < size; j++) if (utility[j] > top) top = utility[j];
    for (let j = stages; j < size; j++) sum += share[j] = Math.exp(utility[j] - top);
    for (let j = stages, part = 1 / sum; j < size; j++) share[j] *= part;
    for (let j = stages - 1; j >= 0; j--) {
      let weight = 1;
      if (utility[j] > top) {
        sum *= Math.exp(top - utility[j]);
        top = utility[j];
      } else weight = Math.exp(utility[j] - top);
      rest[j] = sum / (sum + weight);
      sum += weight;
      share[j] = weight / sum;
      value += utility[j] - top - Math.log(sum);
    }

    let reach = 0;
    let squared = 0;
    for (let j = 0; j < stages; j++) {
      expected[j] = share[j] * (reach + 1);
      reachSquared[j] = squared + 1;
      reach = (reach + 1) * rest[j];
      squared = (squared + 1) * rest[j] ** 2;
    }
    for (let j = stages; j < size; j++) expected[j] = share[j] * reach;
    return value;
  }

  /** Adds the gradient of the student who was last weighed. */
  addScore({ size, stages }: Observation, score: Float64Array): void {
    const { design, expected } = this;
    this.block?.addScore(this.student, size, stages, expected, score);
    for (const t of this.block?.others ?? design.all) {
      const { levels } = design.terms[t];
      const values = design.values[t];
      const indices = design.indices[t];
      for (let j = 0; j < stages; j++) score[indices[j]] += values[j];
      if (levels) for (let j = 0; j < size; j++) score[indices[j]] -= expected[j] * values[j];
      else {
        let sum = 0;
        for (let j = 0; j < size; j++) sum += expected[j] * values[j];
        score[indices[0]] -= sum;
      }
    }
  }
}
