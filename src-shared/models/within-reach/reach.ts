import { applicationTo, countPlaced, leadOf, lotteryOf } from '../../admission/clearing/order';
import { seatsOf } from '../../admission/clearing/prepare-round';
import type { Round } from '../../admission/clearing/round';
import { arranged } from '../../admission/mechanisms/registry';
import { everyPair } from '../../admission/rules/lists';
import { usesImportedLottery } from '../../admission/rules/lottery';
import { Rulebook } from '../../admission/rules/rulebook';
import type { Rules } from '../../admission/rules-spec';
import { ALWAYS, Chances, SOMETIMES } from '../../behaviour/equilibrium/chances';
import { cutoffsOf, kindsOf, lotteryNeeded } from '../../behaviour/equilibrium/cutoffs';
import { handicapsOf, type Game, type Plans } from '../../behaviour/equilibrium/game';
import { Markets, resample } from '../../behaviour/equilibrium/markets';
import { priorityAt, UNPLACED, type Lists, type Market } from '../../market/market';
import { Random } from '../../numerics/random';
import type { Progress } from '../../text/progress';

/** How a family stands at a school: one of these for every pair, in the order of `everyPair`. */
export const HOPELESS = 0;
export const FAINT = 1;
export const DOUBTFUL = 2;
export const LIKELY = 3;
export const SAFE = 4;
export const LEVELS = 5;

/** The least chance at each level after HOPELESS, which is under one in all the rounds. */
const FLOORS = [0.0025, 0.05, 0.25, 0.9];
const ROUNDS = 200;
/** With fewer applications from families within reach, a school's appeal must be learnt from its long shots too. */
const ENOUGH_APPLICATIONS = 30;
/** A school this full turned families away, since some who were offered a place never came. */
const NEARLY_FULL = 0.97;
/** At a school of at least this many seats, one empty seat is a no-show too. */
const ONE_NO_SHOW = 10;

/** The round in which every student applies to every school. */
function everywhere(market: Market, rules: Rules, seed: number): Round {
  const rulebook = new Rulebook(market, { ...rules, listLimit: null }, seed);
  return rulebook.round(rulebook.assess(everyPair(market)), rulebook.seating(seatsOf(market)), 0);
}

function plansOf(round: Round, lists: Lists, limit: number): Plans {
  const { offsets, schools } = round.lists;
  const plans = {
    length: new Int32Array(offsets.length - 1),
    picks: new Int32Array(schools.length),
    level: new Uint8Array(schools.length),
  };
  plans.length.forEach((_, student) => {
    const own = lists.schools.subarray(lists.offsets[student], lists.offsets[student + 1]).subarray(0, limit);
    for (const school of own)
      plans.picks[offsets[student] + plans.length[student]++] = applicationTo(round.lists, student, school);
  });
  return plans;
}

/** Whether schools rank by a table that covers their applicants and few others, whose chances are then unknown. */
export function knowsOnlyApplicants(market: Market, lists: Lists, rules: Rules): boolean {
  const { priorities, choiceSets } = market;
  if (!priorities || rules.orderBy) return false;
  const byTable = ({ criteria, points }: NonNullable<Rules['priorities']>[number]): boolean =>
    /imported_priority/i.test(JSON.stringify([criteria, points]));
  if (rules.priorities?.some(({ schools }) => schools === undefined) && !rules.priorities.some(byTable)) return false;
  let [pairs, listedRows] = [0, 0];
  choiceSets.setOf.forEach((set, student) => {
    pairs += choiceSets.offsets[set + 1] - choiceSets.offsets[set];
    for (let at = lists.offsets[student]; at < lists.offsets[student + 1]; at++)
      listedRows += Number(priorityAt(market, student, lists.schools[at]) > -Infinity);
  });
  const listed = lists.offsets[lists.offsets.length - 1];
  return (priorities.schools.length - listedRows) / (pairs - listed) < (0.5 * listedRows) / listed;
}

/** Each family's chance at each school, from the cutoffs of rounds with families and lotteries resampled. */
export function reachByChances(
  market: Market,
  lists: Lists,
  rules: Rules,
  seed: number,
  progress: Progress,
): Uint8Array {
  const round = everywhere(market, { ...rules, lotteryNumbers: 'seeded' }, seed);
  const { offsets, schools } = round.lists;
  const game: Game = { rules, round, value: new Float64Array(), lastResort: () => 0, cost: 0 };
  const [kinds, handicaps] = [kindsOf(round), handicapsOf(rules, round)];
  const samples = resample(game, ROUNDS, (index) => new Random(seed, 'reach', index));
  const markets = new Markets(game, kinds, handicaps, samples);
  const plans = plansOf(round, lists, rules.listLimit ?? schools.length);
  const cleared = samples.map((sample, index) => {
    progress(index / ROUNDS);
    return markets.clear(sample, plans);
  });

  const chances = new Chances(game, kinds, handicaps, cleared);
  const [own, fees] = [new Float64Array(ROUNDS), new Float64Array(ROUNDS)];
  const reach = new Uint8Array(schools.length);
  const [near, distant] = [0, 1].map(() => new Int32Array(round.seats.length));
  plans.length.forEach((length, student) => {
    for (let pair = offsets[student]; pair < offsets[student + 1]; pair++) {
      const state =
        round.guaranteed?.[student] === schools[pair] ? ALWAYS : chances.fill(student, pair, 0, 0, own, fees, 0);
      if (state === ALWAYS) reach[pair] = SAFE;
      if (state !== SOMETIMES) continue;
      let sum = 0;
      for (let index = 0; index < ROUNDS; index++) sum += own[index];
      while (sum >= ROUNDS * FLOORS[reach[pair]]) reach[pair]++;
    }
    for (const pair of plans.picks.subarray(offsets[student], offsets[student] + length))
      if (reach[pair] !== HOPELESS) (reach[pair] >= LIKELY ? near : distant)[schools[pair]]++;
  });
  const needsLongShots = (school: number): boolean => near[school] < Math.min(ENOUGH_APPLICATIONS, distant[school]);
  return reach.map((level, pair) =>
    level !== HOPELESS && level < LIKELY && needsLongShots(schools[pair]) ? LIKELY : level,
  );
}

export interface Feasible {
  /** SAFE where the family meets the school's cutoff, and otherwise HOPELESS. */
  reach: Uint8Array;
  /** The seats that were on offer to the families in the data: less those of no-shows, and more where a school is over. */
  seats: Int32Array;
  /** How often a family ties with a school's last student, and no lottery number settles it. */
  ties: number;
}

/** The schools whose cutoffs each family meets. Those in `unsure` have a priority too doubtful to set a cutoff. */
export function reachByPlacements(
  market: Market,
  assigned: Int32Array,
  rules: Rules,
  seed: number,
  unsure?: Uint8Array,
): Feasible {
  const given = arranged(everywhere(market, rules, seed), rules);
  const enrolled = countPlaced(assigned, given.seats.length);
  const seats = given.seats.map((count, school) => {
    const least = Math.min(NEARLY_FULL * count, count >= ONE_NO_SHOW ? count - 1 : count);
    return enrolled[school] >= least ? enrolled[school] : count;
  });
  const trusted = assigned.map((school, student) => (unsure?.[student] ? UNPLACED : school));
  const counted = countPlaced(trusted, seats.length);
  // A position on a list that nobody wrote must not count.
  const round = { ...given, tier: undefined, seats: seats.map((count, s) => count - enrolled[s] + counted[s]) };
  const kinds = kindsOf(round);
  const cutoffs = cutoffsOf(round, trusted, kinds.members);
  const knowsLottery = usesImportedLottery(market, rules);
  const { offsets, schools } = round.lists;
  const reach = new Uint8Array(schools.length);
  let ties = 0;
  assigned.forEach((own, student) => {
    for (let pair = offsets[student]; pair < offsets[student + 1]; pair++) {
      const slot = kinds.of[pair] * seats.length + schools[pair];
      const needed = lotteryNeeded(cutoffs, slot, leadOf(round, student, pair), round.priority[pair]);
      const tied = Number.isFinite(needed) && !knowsLottery;
      const meets = round.acceptable?.[pair] !== 0 && (tied || lotteryOf(round, student, pair) <= needed);
      if (schools[pair] === own || meets) reach[pair] = SAFE;
      if (schools[pair] !== own && meets && tied) ties++;
    }
  });
  return { reach, seats, ties };
}
