import { scratchFor } from '../../numerics/elementwise';
import type { Random } from '../../numerics/random';
import { quickExponential } from '../../numerics/ziggurat';
import type { Observation } from './observations';

/** A weight under e to this power would round to nothing, and its school would never be waited for. */
const FAINTEST = -600;

/**
 * Adds Gumbel shocks to mean utilities, in place, given what the student was seen to pick. exp(-utility) is an
 * exponential waiting time, so each pick waits a fresh exponential beyond the one before, and so does each school
 * that was passed over. Schools outside the observation get free shocks.
 */
export function addShocks(
  utility: Float64Array,
  { order, size, stages, restBelow = stages - 1 }: Observation,
  random: Random,
): void {
  const { length } = utility;
  const scratch = scratchFor(length);
  const rate = scratch.values;
  let top = -Infinity;
  for (let j = 0; j < size; j++) if (utility[order[j]] > top) top = utility[order[j]];
  for (let j = 0; j < size; j++) {
    const gap = utility[order[j]] - top;
    rate[j] = gap < FAINTEST ? FAINTEST : gap;
    utility[order[j]] = NaN;
  }
  scratch.exp(size);
  for (let j = size; j < length; j++) rate[j] = quickExponential(random);
  let rest = 0;
  for (let j = stages; j < size; j++) rest += rate[j];
  for (let j = stages - 1, tail = 0; j >= 0; j--) rate[j] = tail += rate[j] + (j === restBelow ? rest : 0);
  // Each rate gives way to its waiting time.
  for (let j = 0; j < size; j++) {
    const above = j < stages ? j - 1 : restBelow;
    rate[j] = (above < 0 ? 0 : rate[above]) + quickExponential(random) / rate[j];
  }
  scratch.log(length);
  for (let k = 0, j = size; j < length && k < length; k++) if (!Number.isNaN(utility[k])) utility[k] -= rate[j++];
  for (let j = 0; j < size; j++) utility[order[j]] = top - rate[j];
}
