import { ownersOf } from '../../admission/clearing/order';
import { studentsPropose } from '../../admission/clearing/proposals';
import type { Matching, Quota, Round } from '../../admission/clearing/round';
import { mechanismOf } from '../../admission/mechanisms/registry';
import { countedLists } from '../../admission/rules/lists';
import type { Lists } from '../../market/market';
import type { Random } from '../../numerics/random';
import type { Standing } from './standing';

export interface Rerun {
  /** Its students are the members, in their order. Its priorities are their standings, negated. */
  round: Round;
  matching: Matching;
}

/** Runs the rules on some lists, for any members of a cohort, repeats included, with a fresh lottery each time. */
export function rerunner(standing: Standing, submitted: Lists): (members: Int32Array, random: Random) => Rerun {
  const { rules, everywhere } = standing;
  const { seats, limits, guaranteed } = everywhere;
  const counted = countedLists(submitted, standing.limit, guaranteed).lists;
  const owners = ownersOf(counted);
  const pairs = owners.map((student, at) => standing.pairOf(student, counted.schools[at]));
  const positions = owners.map((student, at) => at - counted.offsets[student]);
  const tiers = positions.map((position, at) => standing.tierAt(counted.schools[at], position));
  const priorities = Float64Array.from(
    pairs,
    (pair, at) => -standing.rank[pair] - standing.handicap(counted.schools[at], positions[at]),
  );

  return (members, random) => {
    const offsets = new Int32Array(members.length + 1);
    const lottery = new Float64Array(members.length);
    for (let m = 0; m < members.length; m++) {
      offsets[m + 1] = offsets[m] + counted.offsets[members[m] + 1] - counted.offsets[members[m]];
      lottery[m] = random.uniform();
    }
    const count = offsets[members.length];
    const [schools, tier, pair] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
    const priority = new Float64Array(count);
    for (let m = 0, to = 0; m < members.length; m++) {
      for (let at = counted.offsets[members[m]]; to < offsets[m + 1]; at++, to++) {
        schools[to] = counted.schools[at];
        tier[to] = tiers[at];
        pair[to] = pairs[at];
        priority[to] = priorities[at];
      }
    }
    const gathered = (byPair: Uint8Array): Uint8Array => {
      const own = new Uint8Array(count);
      for (let at = 0; at < count; at++) own[at] = byPair[pair[at]];
      return own;
    };
    const filled = <Kind extends Quota>(quota: Kind): Kind => ({ ...quota, member: gathered(quota.member) });
    const round: Round = {
      lists: { offsets, schools },
      seats,
      priority,
      tier,
      lottery,
      ownLottery: rules.lottery === 'per-school' ? priority.map(() => random.uniform()) : undefined,
      acceptable: everywhere.acceptable && gathered(everywhere.acceptable),
      guaranteed: guaranteed && members.map((student) => guaranteed[student]),
      limits: limits && { ...limits, reserves: limits.reserves.map(filled), caps: limits.caps.map(filled) },
    };
    const mechanism = mechanismOf(rules);
    return { round, matching: mechanism.arrange ? studentsPropose(round) : mechanism.run(round, rules) };
  };
}
