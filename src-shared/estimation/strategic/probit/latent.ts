import type { Random } from '../../../numerics/random';
import { normalBetween } from '../../../numerics/variates';
import type { Cone } from '../cones/cone';
import type { Panel } from '../problem';

/** Which of its cones a family's utilities lie in. */
export const [STRATEGIC, HONEST, BOTH] = [1, 2, 3];

/** A sector's utilities, a row a family. */
export interface Latent {
  utilities: Float64Array;
  inside: Uint8Array;
}

/** Moves each family's utilities within its cone, given the parameters. */
export class LatentSweep {
  private readonly utility: Float64Array;
  private readonly mean: Float64Array;
  /** The precision times the shocks. */
  private readonly pull: Float64Array;
  private readonly slack: Float64Array;
  /** A row a move: the precision times its direction. */
  private readonly response: Float64Array;
  /** The standard deviation along each move. */
  private readonly spread: Float64Array;

  constructor(private readonly panel: Panel) {
    const { size, explanations } = panel;
    [this.utility, this.mean, this.pull] = [0, 1, 2].map(() => new Float64Array(size));
    const rows = explanations.map(({ strategic, honest }) => Math.max(strategic?.rowCount ?? 0, honest?.rowCount ?? 0));
    this.slack = new Float64Array(rows.reduce((a, b) => Math.max(a, b), 0));
    this.response = new Float64Array((size + 1) * size);
    this.spread = new Float64Array(size + 1);
  }

  /** Points inside the cones, of about the length that shocks of size `unit` would give. */
  start(unit: number, honestFirst: boolean): Latent {
    const { size, explanations } = this.panel;
    const latent = {
      utilities: new Float64Array(explanations.length * size),
      inside: new Uint8Array(explanations.length),
    };
    explanations.forEach(({ strategic, honest }, i) => {
      const cone = (honestFirst ? (honest ?? strategic) : (strategic ?? honest))!;
      const stretch = (unit * Math.sqrt(size)) / (Math.hypot(...cone.start) || 1);
      latent.utilities.set(
        cone.start.map((value) => value * stretch),
        i * size,
      );
      latent.inside[i] = cone === honest ? HONEST : STRATEGIC;
    });
    return latent;
  }

  /**
   * `sincereChance` gives the prior chance that a family is sincere. The informative families' X' P e, where e are their
   * new shocks, is added to `score`.
   */
  run(
    { utilities, inside }: Latent,
    slopes: Float64Array,
    precision: Float64Array,
    sincereChance: (student: number) => number,
    random: Random,
    score?: Float64Array,
  ): void {
    const { size, explanations, regressors, students, informative } = this.panel;
    const { utility, mean, pull, slack } = this;
    this.aim(precision);
    for (let i = 0; i < explanations.length; i++) {
      const { strategic, honest } = explanations[i];
      const sincere = inside[i] === BOTH ? random.uniform() < sincereChance(students[i]) : inside[i] === HONEST;
      const cone = (sincere ? honest : strategic)!;
      regressors.means(i, slopes, mean);
      this.load(utilities, i * size, precision);
      this.walk(cone, random);
      // The walk is reversible within the rows, so refusing one that ends outside the true cone keeps the target.
      if (cone.fussy || !cone.holds || cone.holds(utility))
        for (let j = 0; j < size; j++) utilities[i * size + j] = utility[j];
      else this.load(utilities, i * size, precision);
      const other = sincere ? strategic : honest;
      if (other) inside[i] = other.contains(utility, slack) ? BOTH : sincere ? HONEST : STRATEGIC;
      if (score && i < informative) regressors.addScore(i, pull, score);
    }
  }

  private aim(precision: Float64Array): void {
    const { size } = this.panel;
    const { response, spread } = this;
    response.fill(0).set(precision);
    for (let j = 0; j < size; j++) {
      spread[j] = 1 / Math.sqrt(precision[j * size + j]);
      for (let k = 0; k < size; k++) response[size * size + j] += precision[j * size + k];
    }
    spread[size] = 1 / Math.sqrt(response.subarray(size * size).reduce((sum, value) => sum + value));
  }

  private load(utilities: Float64Array, first: number, precision: Float64Array): void {
    const { utility, mean, pull } = this;
    const size = utility.length;
    for (let j = 0; j < size; j++) utility[j] = utilities[first + j];
    for (let j = 0; j < size; j++) {
      let sum = 0;
      for (let k = 0; k < size; k++) sum += precision[j * size + k] * (utility[k] - mean[k]);
      pull[j] = sum;
    }
  }

  /** Draws along each move in turn, forwards or backwards. */
  private walk(cone: Cone, random: Random): void {
    const { utility, pull, slack, response, spread } = this;
    const { bounds, row, slopes } = cone;
    const size = utility.length;
    cone.measure(utility, slack);
    const forwards = random.uniform() < 0.5;
    for (let turn = 0; turn <= size; turn++) {
      const move = forwards ? turn : size - turn;
      const first = bounds[2 * move];
      const middle = bounds[2 * move + 1];
      const end = bounds[2 * move + 2];
      let low = -Infinity;
      let high = Infinity;
      for (let at = first; at < middle; at++) low = Math.max(low, slack[row[at]] * slopes[2 * at + 1]);
      for (let at = middle; at < end; at++) high = Math.min(high, slack[row[at]] * slopes[2 * at + 1]);
      if (!(low < high)) continue;
      const from = move < size ? move : 0;
      const to = move < size ? move + 1 : size;
      let here = 0;
      for (let j = from; j < to; j++) here += pull[j];
      const deviation = spread[move];
      here *= deviation;
      const step = deviation * (normalBetween(random, here + low / deviation, here + high / deviation) - here);
      for (let j = from; j < to; j++) utility[j] += step;
      if (cone.fussy && !cone.holds!(utility)) {
        for (let j = from; j < to; j++) utility[j] -= step;
        continue;
      }
      for (let at = first; at < end; at++) slack[row[at]] += slopes[2 * at] * step;
      for (let j = 0, at = move * size; j < size; j++) pull[j] += response[at + j] * step;
    }
  }
}
