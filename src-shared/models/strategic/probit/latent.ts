import type { Random } from '../../../numerics/random';
import type { Panel } from '../problem';
import { Kernel, placeOf } from './kernel';

/** Which of its cones a family's utilities lie in. */
export const [STRATEGIC, HONEST, BOTH] = [1, 2, 3];

/** A walk in a cone with a test of its own is often refused whole, so some walks take only a share of the moves. */
const SHARES_OF_MOVES = [1, 0.5, 0.2];

export interface Latent {
  /** By `placeOf`. */
  utilities: Float32Array;
  inside: Uint8Array;
}

/** Moves each family's utilities within its cone, given the parameters. */
export class LatentSweep {
  private readonly kernel: Kernel;
  private readonly mixed: boolean;
  private readonly utility: Float64Array;

  constructor(private readonly panel: Panel) {
    this.kernel = new Kernel(panel);
    this.mixed = panel.explanations.some(({ strategic, honest }) => strategic && honest);
    this.utility = new Float64Array(panel.size);
    panel.explanations.forEach(({ strategic }, i) => (this.kernel.sincere[i] = strategic ? 0 : -1));
  }

  /** Points inside the cones, of about the length that shocks of size `unit` would give. */
  start(unit: number, honestFirst: boolean): Latent {
    const { size, explanations } = this.panel;
    const [utilities, inside] = [new Float32Array(this.kernel.utilities.length), new Uint8Array(explanations.length)];
    explanations.forEach(({ strategic, honest }, i) => {
      const cone = (honestFirst ? (honest ?? strategic) : (strategic ?? honest))!;
      const stretch = (unit * Math.sqrt(size)) / (Math.hypot(...cone.start) || 1);
      cone.start.forEach((value, j) => (utilities[placeOf(i, j, size)] = value * stretch));
      inside[i] = cone === honest ? HONEST : STRATEGIC;
    });
    return { utilities, inside };
  }

  /** `sincereChance` is a student's prior chance of being sincere. X' P e, for the new shocks e, is added to `score`. */
  run(
    latent: Latent,
    slopes: Float64Array,
    precision: Float64Array,
    sincereChance: (student: number) => number,
    random: Random,
    score?: Float64Array,
  ): void {
    const { kernel, mixed } = this;
    const { students } = this.panel;
    const { utilities, inside } = latent;
    const share = SHARES_OF_MOVES[random.integer(SHARES_OF_MOVES.length)];
    for (let i = 0; mixed && i < inside.length; i++) {
      const sincere = inside[i] === BOTH ? random.uniform() < sincereChance(students[i]) : inside[i] === HONEST;
      kernel.sincere[i] = sincere ? -1 : 0;
      kernel.activity[i] = sincere && this.panel.explanations[i].honest!.holds ? share : 1;
    }
    kernel.utilities.set(utilities);
    kernel.setSlopes(slopes);
    kernel.walk(precision, random, mixed);
    if (mixed) this.sort(latent);
    utilities.set(kernel.utilities);
    if (score) kernel.addScore(score);
  }

  /**
   * Notes which cones each family's new utilities lie in. The walk is reversible within the rows, so refusing one that
   * ends outside the true cone keeps the target.
   */
  private sort({ utilities: before, inside }: Latent): void {
    const { size, explanations } = this.panel;
    const { utilities, sincere, otherSlack } = this.kernel;
    const { utility } = this;
    for (let i = 0; i < inside.length; i++) {
      const { strategic, honest } = explanations[i];
      if (!strategic || !honest) continue;
      const first = placeOf(i, 0, size);
      const inOther = otherSlack[i] >= 0;
      let looksHonest = sincere[i] !== 0 || inOther;
      if (looksHonest && honest.holds) {
        for (let j = 0; j < size; j++) utility[j] = utilities[first + 4 * j];
        looksHonest = honest.holds(utility);
      }
      if (!sincere[i]) inside[i] = looksHonest ? BOTH : STRATEGIC;
      else if (looksHonest) inside[i] = inOther ? BOTH : HONEST;
      else for (let at = first; at < first + 4 * size; at += 4) utilities[at] = before[at];
    }
  }

  stretch({ utilities }: Latent, factor: number): void {
    this.kernel.utilities.set(utilities);
    this.kernel.stretch(factor);
    utilities.set(this.kernel.utilities);
  }

  /** The sum of e e' over the informative families. */
  scatter({ utilities }: Latent, slopes: Float64Array): Float64Array {
    this.kernel.utilities.set(utilities);
    this.kernel.setSlopes(slopes);
    return this.kernel.scatter();
  }
}

const sweeps = new WeakMap<Panel, LatentSweep>();

export function sweepOf(panel: Panel): LatentSweep {
  if (!sweeps.has(panel)) sweeps.set(panel, new LatentSweep(panel));
  return sweeps.get(panel)!;
}
