import { applicantsBySchool, leadOf, ownersOf } from '../admission/clearing/order';
import { arranged, mechanismOf } from '../admission/mechanisms/registry';
import type { Played } from './play';

/** Whether a round with fixed lists would end the same way in every draw, because no drawn lottery can matter. */
export function endsTheSame({ admitted, regime }: Played): boolean {
  const { rules } = regime;
  if (regime.absent || rules.fallback === 'random') return false;
  const { round, rulebook } = admitted;
  const [one, other] = [0, 1].map((draw) => rulebook.lottery(round.lists, draw));
  const same = (a?: Float64Array, b?: Float64Array): boolean => !a || a.every((number, at) => number === b?.[at]);
  if (same(one.lottery, other.lottery) && same(one.ownLottery, other.ownLottery)) return true;
  // These use the lottery beyond breaking ties between a school's own applicants.
  if (rules.fallback || rules.siblings || rules.sharedCapacity || mechanismOf(rules).trades) return false;
  const sorted = arranged(round, rules);
  const owner = ownersOf(round.lists);
  const { ranked } = applicantsBySchool(sorted, owner);
  const lead = (at: number): number => leadOf(sorted, owner[at], at);
  return ranked.every((at, k) => {
    const ahead = ranked[k - 1];
    return (
      round.lists.schools[ahead] !== round.lists.schools[at] ||
      lead(ahead) !== lead(at) ||
      sorted.priority[ahead] !== sorted.priority[at]
    );
  });
}
