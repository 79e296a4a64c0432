import type { Rules, SchoolSort } from '../rules-spec';
import type { Round } from './round';

/** The band, from 0, of a position on a list. The last size repeats. */
export function bandOf(position: number, bands: number[]): number {
  let left = position;
  for (let band = 0; band < bands.length - 1; band++) {
    if (left < bands[band]) return band;
    left -= bands[band];
  }
  return bands.length - 1 + Math.floor(left / bands[bands.length - 1]);
}

const TIERS: Record<SchoolSort, (position: number, rules: Rules) => number> = {
  'deferred-acceptance': () => 0,
  'first-preference-first': (position) => Math.min(position, 1),
  'immediate-acceptance': (position) => position,
  parallel: (position, { bands }) => bandOf(position, bands ?? [1]),
};

/** Makes each school sort its applicants first by how high they listed it, in the way that `sortAt` names. */
export function withTiers(round: Round, rules: Rules, sortAt: (school: number) => SchoolSort): Round {
  const { offsets, schools } = round.lists;
  const tierAt = Array.from(round.seats, (_, school) => TIERS[sortAt(school)]);
  const tier = new Int32Array(offsets[offsets.length - 1]);
  for (let student = 0; student + 1 < offsets.length; student++) {
    for (let at = offsets[student]; at < offsets[student + 1]; at++)
      tier[at] = tierAt[schools[at]](at - offsets[student], rules);
  }
  return { ...round, tier };
}
