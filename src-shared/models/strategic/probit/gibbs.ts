import { choleskySolve, solveUpper } from '../../../numerics/linear-algebra';
import type { Random } from '../../../numerics/random';
import { betaVariate, gammaVariate, normalVector } from '../../../numerics/variates';
import type { Problem } from '../problem';
import { HONEST, STRATEGIC, sweepOf, type Latent, type LatentSweep } from './latent';
import type { Parameters } from './parameters';
import { factorOf, movePrecision } from './wishart';

/** The paper's priors: N(0, 100) on slopes, and IW(100, I) on the covariance. */
const PAPER = { variance: 100, degrees: 100 };

export interface ChainState extends Parameters {
  latents: Latent[];
  /** For each sector, the weak prior's scale matrix: its eigenvalue `own`, and `common` times that along the ones. */
  scales: { own: number; common: number }[];
}

export function copyOf({ slopes, precisions, shares, latents, scales }: ChainState): ChainState {
  return {
    slopes: slopes.slice(),
    precisions: precisions.map((one) => one.slice()),
    shares: shares.slice(),
    latents: latents.map(({ utilities, inside }) => ({ utilities: utilities.slice(), inside: inside.slice() })),
    scales: scales.map((one) => ({ ...one })),
  };
}

/** About as many as make every correlation matrix equally likely. */
const weakDegrees = (size: number): number => 2 * size + 1;

/** The geometric mean of a precision matrix's eigenvalues. */
function typicalPrecision(precision: Float64Array): number {
  const size = Math.sqrt(precision.length);
  const factor = factorOf(precision, size);
  let sum = 0;
  for (let j = 0; j < size; j++) sum += Math.log(factor[j * size + j]);
  return Math.exp((2 * sum) / size);
}

/**
 * The Gibbs sampler of AS D.1, with two changes that leave its target alone. Parameters are overrelaxed. And a cone does
 * not change when utilities are stretched, so the numeraire's slope is drawn too, and everything is then stretched to
 * bring it back to 1: otherwise the scale of the shocks creeps.
 */
export class Gibbs {
  private readonly sweeps: LatentSweep[];

  constructor(private readonly problem: Problem) {
    this.sweeps = problem.panels.map(sweepOf);
  }

  /** Chains start from shocks of different sizes, and from opposite views of who is sincere. */
  start(random: Random, chain: number): ChainState {
    const { layout, panels, cells } = this.problem;
    const unit = layout.terms.unit * 2 ** (2 * random.uniform() - 1);
    const count = layout.terms.slopes.length;
    return {
      slopes: new Float64Array(count + 1).fill(1, count),
      precisions: panels.map(({ size }) =>
        new Float64Array(size * size).map((_, at) => (at % (size + 1) ? 0 : unit ** -2)),
      ),
      shares: new Float64Array(cells).fill(chain % 2 ? 0.8 : 0.2),
      latents: this.sweeps.map((sweep) => sweep.start(unit, chain % 2 === 1)),
      scales: panels.map(({ size }) => ({ own: weakDegrees(size) * unit ** 2, common: 1 })),
    };
  }

  moveUtilities(
    latents: Latent[],
    { slopes, precisions, shares }: Parameters,
    random: Random,
    score?: Float64Array,
  ): void {
    const { cellOf } = this.problem;
    const sincereChance = (student: number): number => shares[cellOf![student]];
    this.sweeps.forEach((sweep, s) => sweep.run(latents[s], slopes, precisions[s], sincereChance, random, score));
  }

  sweep(state: ChainState, random: Random, relaxation: number): void {
    const score = new Float64Array(state.slopes.length);
    this.moveUtilities(state.latents, state, random, score);
    this.moveSlopes(state, score, random, relaxation);
    this.problem.panels.forEach((_, sector) => this.moveCovariance(state, sector, random, relaxation));
    if (this.problem.cellOf) this.moveShares(state, this.problem.cellOf, random);
  }

  private moveSlopes(state: ChainState, score: Float64Array, random: Random, relaxation: number): void {
    const { panels, layout, prior } = this.problem;
    const { slopes, precisions } = state;
    const count = slopes.length;
    const information = new Float64Array(count * count);
    panels.forEach(({ regressors }, s) => regressors.addInformation(precisions[s], information, count));
    const typical = typicalPrecision(precisions[0]);
    layout.terms.priorSpreads.forEach((spread, k) => {
      const weight = prior === 'paper' ? 1 / PAPER.variance : typical / spread ** 2;
      information[k * count + k] += weight;
      score[k] -= weight * slopes[k];
    });
    // The paper's prior is not free of scale, so under it the numeraire's slope, which is last, stays where it is.
    if (prior === 'paper') information[count * count - 1] = Infinity;
    const factor = factorOf(information, count);
    const toMean = choleskySolve(factor, score);
    const noise = solveUpper(factor, normalVector(random, count));
    const moved = slopes.map(
      (slope, k) => slope + (1 + relaxation) * toMean[k] + Math.sqrt(1 - relaxation ** 2) * noise[k],
    );
    const stretch = 1 / moved[count - 1];
    if (!(stretch > 0)) return;
    state.slopes = moved.map((slope) => slope * stretch).fill(1, count - 1);
    state.precisions = precisions.map((precision) => precision.map((entry) => entry / stretch ** 2));
    for (const scale of state.scales) scale.own *= stretch ** 2;
    this.sweeps.forEach((sweep, s) => sweep.stretch(state.latents[s], stretch));
  }

  private moveCovariance(state: ChainState, sector: number, random: Random, relaxation: number): void {
    const { panels, layout, prior } = this.problem;
    const { size, informative } = panels[sector];
    const [scale, precision] = [state.scales[sector], state.precisions[sector]];
    const scatter = this.sweeps[sector].scatter(state.latents[sector], state.slopes);
    if (prior === 'paper') {
      for (let j = 0; j < size; j++) scatter[j * size + j] += 1;
      state.precisions[sector] = movePrecision(random, precision, scatter, PAPER.degrees + informative, relaxation);
      return;
    }

    const degrees = weakDegrees(size);
    const along = precision.reduce((sum, entry) => sum + entry) / size;
    const across = precision.reduce((sum, entry, at) => (at % (size + 1) ? sum : sum + entry), 0) - along;
    // The half makes the prior flat in the numeraire's slope, as an ordinary probit's is.
    const shape = (degrees * size - (sector === 0 ? 1 : 0)) / 2;
    scale.own = (2 * gammaVariate(random, shape)) / (across + scale.common * along);
    scale.common = gammaVariate(random, degrees / 2 + 1) / ((scale.own * along) / 2 + 1 / size);
    for (let at = 0; at < scatter.length; at++) {
      scatter[at] += scale.own * ((at % (size + 1) ? 0 : 1) + (scale.common - 1) / size);
    }
    // The slopes' prior is in units of the first sector's shocks, so it has a say in them.
    const spreads = sector === 0 ? layout.terms.priorSpreads : new Float64Array();
    const moved = movePrecision(random, precision, scatter, degrees + informative + spreads.length / size, relaxation);
    const squares = spreads.reduce((sum, spread, k) => sum + (state.slopes[k] / spread) ** 2, 0);
    const cost = (squares * (typicalPrecision(moved) - typicalPrecision(precision))) / 2;
    if (random.exponential() > cost) state.precisions[sector] = moved;
  }

  /** A family whose utilities fit both cones says nothing about the share, so its kind is summed out. */
  private moveShares(state: ChainState, cellOf: Int32Array, random: Random): void {
    const [sincere, strategic] = [state.shares.map(() => 1), state.shares.map(() => 1)];
    this.problem.panels.forEach(({ students, informative }, s) => {
      const { inside } = state.latents[s];
      for (let i = 0; i < informative; i++) {
        if (inside[i] === HONEST) sincere[cellOf[students[i]]]++;
        if (inside[i] === STRATEGIC) strategic[cellOf[students[i]]]++;
      }
    });
    state.shares = sincere.map((count, cell) => betaVariate(random, count, strategic[cell]));
  }
}
