import { scratchFor } from '../../numerics/elementwise';
import type { Random } from '../../numerics/random';
import { quickExponential } from '../../numerics/ziggurat';
import type { Seen } from './evidence';
import type { Reading } from './kinds';

/** A weight under e to this power would round to nothing, and its school would never be waited for. */
const FAINTEST = -600;

/**
 * Adds Gumbel shocks to mean utilities, given what a family of some kind did. exp(-utility) is an exponential waiting
 * time: each pick waits a fresh one beyond the pick before, and so does a school that lost to it.
 */
export class Shocks {
  private readonly time: Float64Array;
  private readonly leftOut: Float64Array;

  constructor(longest: number, levels: number) {
    [this.time, this.leftOut] = [longest + 1, levels].map((length) => new Float64Array(length));
  }

  /**
   * In place. Any outside option is the last of `utility`. A school that was left out was considered with the
   * `attention` of its level, and otherwise its absence says nothing. Nor does that of a school that is not in `seen`.
   */
  add(
    utility: Float64Array,
    outside: boolean,
    seen: Seen,
    reading: Reading,
    attention: Float64Array,
    random: Random,
  ): void {
    const { time, leftOut } = this;
    const scratch = scratchFor(utility.length);
    const rate = scratch.values;
    const { order, level, chosen, size } = seen;
    const { stages, rivals } = reading;
    const { length } = utility;
    let top = -Infinity;
    for (let k = 0; k < length; k++) if (utility[k] > top) top = utility[k];
    for (let k = 0; k < length; k++) rate[k] = Math.max(FAINTEST, utility[k] - top);
    scratch.exp(length);
    leftOut.fill(0);
    for (let j = chosen; j < size; j++) leftOut[level[j]] += attention[level[j]] * rate[order[j]];

    // `time[s]` is first the total rate in stage s - 1, and then when that stage ends.
    for (let stage = stages - 1, tail = outside ? rate[length - 1] : 0; stage >= 0; stage--) {
      if (stage < chosen) tail += rate[order[stage]];
      time[stage + 1] = tail;
      for (let own = 0; own < leftOut.length; own++) if (stage < rivals[own]) time[stage + 1] += leftOut[own];
    }
    for (let stage = 1; stage <= stages; stage++)
      time[stage] = time[stage - 1] + quickExponential(random) / time[stage];

    for (let k = 0; k < length; k++) utility[k] = quickExponential(random) / rate[k];
    for (let j = 0; j < chosen; j++) utility[order[j]] = time[j + 1];
    for (let j = chosen; j < size; j++) {
      const k = order[j];
      const beaten = time[rivals[level[j]]];
      const overlooked = 1 - attention[level[j]];
      if (overlooked > 0) {
        const below = Math.exp(-rate[k] * beaten);
        if (random.uniform() * (below + overlooked * (1 - below)) > below) {
          utility[k] = -Math.log1p(random.uniform() * Math.expm1(-rate[k] * beaten)) / rate[k];
          continue;
        }
      }
      utility[k] += beaten;
    }
    if (outside) utility[length - 1] = time[stages] + (stages > chosen ? 0 : utility[length - 1]);
    rate.set(utility);
    scratch.log(length);
    for (let k = 0; k < length; k++) utility[k] = top - rate[k];
  }
}
