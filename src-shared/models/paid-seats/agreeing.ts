import type { Random } from '../../numerics/random';
import { gammaVariate, quickNormal } from '../../numerics/variates';
import { addShocks } from '../logit/shocks';
import type { Seen } from './observed';
import type { Planner } from './planner';
import type { Preferences } from './preferences';

/** Wang and Zhou's smoother: tastes under which the observed form falls this far short of the best count 1/e as much. */
const LAMBDA = 0.01;
/** A chain starts from a wider smoother, and narrows it over its warm-up. */
const FIRST_LAMBDA = 0.05;

/** A Metropolis chain over one family's utilities, given the form that it sent in. Both parts must be loaded for it. */
export class AgreeingChain {
  readonly utility: Float64Array;
  /** How much expected utility the observed form gives up, and which way of completing it gives up least. */
  regret = 0;
  way = 0;
  private readonly trial: Float64Array;
  private readonly options: number;
  /** The listed schools at which the family has some chance. */
  private readonly live: number[];

  constructor(
    private readonly planner: Planner,
    private readonly preferences: Preferences,
    private readonly seen: Seen,
    private readonly random: Random,
  ) {
    this.options = planner.size + 1;
    this.utility = preferences.means.slice(0, this.options);
    this.live = seen.schools.filter((k) => seen.prospects.some(({ chances }) => chances[k] > 0));
    // An honest list of the schools that are likely to accept the family is near enough to start from.
    const likely = [...this.utility.keys()].filter((k) =>
      k < planner.size ? !this.live.includes(k) && planner.offer(0, k, 0, 1) < 0.5 : planner.game.outside,
    );
    const order = Int32Array.from([...this.live, ...likely]);
    addShocks(this.utility, { order, size: order.length, stages: this.live.length }, random);
    this.trial = this.utility.slice();
    this.consider(Infinity);
  }

  /** Moves to the trial if its regret is within the allowance. */
  private consider(allowance: number): void {
    const { trial, options } = this;
    const { prospects } = this.seen;
    const { cost } = this.preferences;
    let [most, way] = [-Infinity, 0];
    for (let at = 0; at < prospects.length; at++) {
      let value = -cost * prospects[at].fee;
      for (let k = 0; k < options; k++) value += prospects[at].chances[k] * trial[k];
      if (value > most) [most, way] = [value, at];
    }
    const regret = this.planner.solve(trial, cost) - most;
    if (regret > allowance) return;
    this.utility.set(trial);
    [this.regret, this.way] = [regret, way];
  }

  step(lambda = LAMBDA): void {
    const { random, trial, utility, live, options } = this;
    const { means } = this.preferences;
    trial.set(utility);
    let slack = random.exponential();
    if (live.length > 0 && random.uniform() < 0.6) {
      // The best few move together, which keeps their order.
      const [end, shift] = [random.integer(live.length), 1.2 * quickNormal(random)];
      for (let at = random.uniform() < 0.5 ? 0 : end; at <= end; at++) {
        const k = live[at];
        trial[k] += shift;
        slack += Math.exp(means[k] - utility[k]) - Math.exp(means[k] - trial[k]) - shift;
      }
    } else {
      const share = random.uniform();
      for (let k = 0; k < options; k++)
        if (random.uniform() < share && !live.includes(k)) trial[k] = means[k] + random.gumbel();
    }
    if (this.regret + lambda * slack >= 0) this.consider(this.regret + lambda * slack);
  }

  /** No plan depends on the common level of utilities, so that is drawn exactly. */
  redrawLevel(): void {
    const { utility, options } = this;
    let total = 0;
    for (let k = 0; k < options; k++) total += Math.exp(this.preferences.means[k] - utility[k]);
    const shift = Math.log(total / gammaVariate(this.random, options));
    for (let k = 0; k < options; k++) utility[k] += shift;
  }

  warmUp(steps: number): void {
    for (let step = 0; step < steps; step++) {
      this.step(Math.max(LAMBDA, FIRST_LAMBDA * (1 - (2 * step) / steps)));
      if (step % 8 === 7) this.redrawLevel();
    }
  }
}
