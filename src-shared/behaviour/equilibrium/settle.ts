import { arranged } from '../../admission/mechanisms/registry';
import { Random } from '../../numerics/random';
import { ListSearch } from './best-list';
import { Chances } from './chances';
import { kindsOf } from './cutoffs';
import { handicapsOf, type Game, type Plans } from './game';
import { Markets, resample, type Cleared, type Sample } from './markets';
import { Pacing, type Move } from './pacing';

/** How many markets families' beliefs rest on. */
export const BELIEF_MARKETS = 32;
/** Lists have settled when no family could gain this share of its stake, beyond two sampling errors of its beliefs. */
export const TOLERANCE = 0.02;
export const MOST_ROUNDS = 100;
/** At a school this small, a family's own copies in the resampled markets can be what keeps it out. */
const SMALL_SCHOOL = 30;
/** Each look at markets without some families costs as much as a round. */
const MOST_LOOKS = 4;

export interface Settlement {
  settled: boolean;
  rounds: number;
  /** What the average family could still gain, as a share of its stake. */
  regret: number;
  /** Whether some family's search for its best list was stopped short. */
  cut: boolean;
}

/** How some plans stand against some beliefs. `wished` holds the lists that the `moves` are to. */
interface Review extends Omit<Settlement, 'rounds'> {
  moves: Move[];
  /** The moves whose gain is beyond doubt, and so keep the lists from being settled. */
  clear: Move[];
  wished: Plans;
}

function copyOf({ length, picks, level }: Plans): Plans {
  return { length: length.slice(), picks: picks.slice(), level: level.slice() };
}

function copyList({ round }: Game, student: number, from: Plans, to: Plans): void {
  const [first, end] = [round.lists.offsets[student], round.lists.offsets[student + 1]];
  to.length[student] = from.length[student];
  to.picks.set(from.picks.subarray(first, end), first);
  to.level.set(from.level.subarray(first, end), first);
}

function without({ students, lottery }: Sample, away: Uint8Array): Sample {
  return {
    students: students.filter((student) => !away[student]),
    lottery: lottery.filter((_, k) => !away[students[k]]),
  };
}

/** Sets of families who move between different schools, and so can be left out together. None if that is too much work. */
function setsApart({ round }: Game, moves: Move[]): Uint8Array[] {
  const sets: { families: Uint8Array; schools: Set<number> }[] = [];
  for (const { student, flows } of moves) {
    const own = flows.filter((_, k) => k % 2 === 0);
    if (!own.some((school) => round.seats[school] <= SMALL_SCHOOL)) return [];
    let set = sets.find(({ schools }) => !own.some((school) => schools.has(school)));
    if (!set) sets.push((set = { families: new Uint8Array(round.lottery.length), schools: new Set() }));
    if (sets.length > MOST_LOOKS) return [];
    set.families[student] = 1;
    for (const school of own) set.schools.add(school);
  }
  return sets.map(({ families }) => families);
}

/** Clears sampled markets and lets families who could do better do so, until none can. `start` is left as it is. */
export function settle(
  game: Game,
  start: Plans,
  seed: number,
  draw: number,
  mostRounds = MOST_ROUNDS,
): Settlement & { plans: Plans } {
  const { round, rules } = game;
  const { offsets } = round.lists;
  const students = offsets.length - 1;
  const [kinds, handicaps] = [kindsOf(round), handicapsOf(rules, round)];
  const samples = resample(game, BELIEF_MARKETS, (market) => new Random(seed, 'beliefs', draw, market));
  const markets = new Markets(game, kinds, handicaps, samples);
  const { priority } = arranged(round, rules);

  function review(plans: Plans, cleared: Cleared[], least: number, only?: Uint8Array): Review {
    const leftover = cleared.map((one) => one.leftover);
    const result: Review = { settled: true, regret: 0, cut: false, moves: [], clear: [], wished: copyOf(plans) };
    const search = new ListSearch(
      game,
      handicaps,
      new Chances(game, kinds, handicaps, cleared, priority),
      result.wished,
    );
    for (let student = 0; student < students; student++) {
      if (game.absent?.[student] || game.fixed?.[student] || only?.[student] === 0) continue;
      search.run(student, game.lastResort(student, leftover));
      const stake = search.stake || 1;
      const regret = (search.best - search.own) / stake;
      result.regret += regret / students;
      if (!(regret > least)) continue;
      const { flows, error } = search.adopt();
      result.moves.push({ student, regret, flows });
      if (regret - (2 * error) / stake > TOLERANCE) result.clear.push({ student, regret, flows });
    }
    return { ...result, settled: result.clear.length === 0, cut: search.cut > 0 };
  }
  const clear = (plans: Plans): Cleared[] => samples.map((sample) => markets.clear(sample, plans));

  /**
   * A family is among those resampled, so at small schools it meets itself wherever it goes, and would go back and forth
   * for ever. The last few who seem to gain judge again by the same markets without them.
   */
  function tried(plans: Plans): Review {
    const all = review(plans, clear(plans), TOLERANCE / 2);
    const sets = setsApart(game, all.clear);
    if (sets.length === 0) return all;
    const looks = sets.map((away) => {
      const cleared = samples.map((sample) => markets.clear(without(sample, away), plans));
      return review(plans, cleared, TOLERANCE / 2, away);
    });
    for (const { moves, wished } of looks) for (const { student } of moves) copyList(game, student, wished, all.wished);
    // Those with little to gain stay put, or they would set the others going again.
    const moves = looks.flatMap((look) => look.moves);
    return { ...all, moves, settled: looks.every(({ settled }) => settled) };
  }

  let plans = game.restless?.includes(1) ? review(start, clear(start), 0, game.restless).wished : copyOf(start);
  let [now, rounds] = [tried(plans), 1];
  if (!now.settled) {
    // Where families know their scores, an equilibrium lies near the stable matching, whatever the mechanism.
    const leap = review(
      start,
      samples.map((sample) => markets.clearHonestly(sample, start)),
      0,
    ).wished;
    const there = tried(leap);
    if (there.regret < now.regret) [plans, now] = [leap, there];
  }
  const pacing = new Pacing(round.seats, students);
  for (; !now.settled && rounds < mostRounds; rounds++) {
    for (const { student } of pacing.allow(now.moves)) copyList(game, student, now.wished, plans);
    now = tried(plans);
  }
  return { plans, rounds, settled: now.settled, regret: now.regret, cut: now.cut };
}
