import { arranged } from '../../mechanisms/registry';
import { Random } from '../../numerics/random';
import { ListSearch } from './best-list';
import { Chances } from './chances';
import { kindsOf } from './cutoffs';
import { handicapsOf, type Game, type Plans } from './game';
import { Markets, resample, type Cleared } from './markets';
import { Pacing, type Move } from './pacing';

/** How many markets families' beliefs rest on. */
export const BELIEF_MARKETS = 32;
/** Lists have settled when no family could gain this share of its stake, beyond two sampling errors of its beliefs. */
export const TOLERANCE = 0.02;
export const MOST_ROUNDS = 100;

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
  wished: Plans;
}

function copyOf({ length, picks, level }: Plans): Plans {
  return { length: length.slice(), picks: picks.slice(), level: level.slice() };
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
    const result: Review = { settled: true, regret: 0, cut: false, moves: [], wished: copyOf(plans) };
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
      if (regret - (2 * error) / stake > TOLERANCE) result.settled = false;
    }
    return { ...result, cut: search.cut > 0 };
  }
  const clear = (plans: Plans): Cleared[] => samples.map((sample) => markets.clear(sample, plans));
  const tried = (plans: Plans): Review => review(plans, clear(plans), TOLERANCE / 2);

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
    for (const { student } of pacing.allow(now.moves)) {
      const [first, end] = [offsets[student], offsets[student + 1]];
      plans.length[student] = now.wished.length[student];
      plans.picks.set(now.wished.picks.subarray(first, end), first);
      plans.level.set(now.wished.level.subarray(first, end), first);
    }
    now = tried(plans);
  }
  return { plans, rounds, settled: now.settled, regret: now.regret, cut: now.cut };
}
