import type { Round } from '../../admission/clearing/round';
import { bandOf } from '../../admission/clearing/tiers';
import { arranged, reads } from '../../admission/mechanisms/registry';
import type { Rules } from '../../admission/rules-spec';
import { longestRow, type Lists } from '../../market/market';

/** One draw's market, as its families face it. */
export interface Game {
  rules: Rules;
  /** The round in which everyone lists all that they would accept, best first. Its applications are the candidates. */
  round: Round;
  /** One value a candidate. */
  value: Float64Array;
  /** What a family gets if its list fails, given the seats that each school has left in each simulated market. */
  lastResort(student: number, leftover: Int32Array[]): number;
  /** For each school after the first. */
  cost: number;
  /** Families who take no part, and those who keep the plan that they start with. */
  absent?: Uint8Array;
  fixed?: Uint8Array;
  /** Families who start from their best list, however little it gains them. */
  restless?: Uint8Array;
  fees?: Fees;
}

export interface Fees {
  /** What can be offered, lowest first. A plan's level says how many of these it would pay. */
  tiers: number[];
  /** What a family loses for each unit of fee. Without it, families keep the levels that they start with. */
  cost?(student: number): number;
}

/** Each family's list. Its choices sit where its candidates do, from `offsets[student]` on. */
export interface Plans {
  length: Int32Array;
  /** Candidates, in the order listed. */
  picks: Int32Array;
  /** One value a candidate. */
  level: Uint8Array;
}

export function honestPlans({ offsets, schools }: Lists, limit = Infinity): Plans {
  return {
    length: offsets.subarray(1).map((end, student) => Math.min(end - offsets[student], limit)),
    picks: schools.map((_, at) => at),
    level: new Uint8Array(schools.length),
  };
}

/** How a mechanism handicaps an application for its position on the list. Slots are `school * length + position`. */
export interface Handicaps {
  length: number;
  tier: Int32Array;
  /** Added to the lottery number, where the position breaks ties before the lottery does. */
  delay: Float64Array;
}

/** Read from how the mechanism arranges a list that names one school at every position. */
export function handicapsOf(
  rules: Rules,
  { seats, sorts, lists }: Pick<Round, 'seats' | 'sorts' | 'lists'>,
): Handicaps {
  const length = Math.max(1, Math.min(longestRow(lists), rules.listLimit ?? Infinity));
  const offsets = new Int32Array(seats.length + 1).map((_, school) => school * length);
  const schools = new Int32Array(seats.length * length).map((_, at) => Math.floor(at / length));
  const zeros = new Float64Array(schools.length);
  const probe = arranged(
    { lists: { offsets, schools }, seats, sorts, priority: zeros, lottery: new Float64Array(seats.length) },
    rules,
  );
  const { bands } = rules;
  const tier = probe.tier ?? schools.map((_, at) => (bands && reads(rules, 'bands') ? bandOf(at % length, bands) : 0));
  return { length, tier, delay: probe.ownLottery ?? zeros };
}

export function positionMatters({ tier, delay }: Handicaps): boolean {
  return tier.some((value) => value !== 0) || delay.some((value) => value !== 0);
}
