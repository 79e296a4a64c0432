import type { Rules } from '../../admission/rules-spec';
import { cohortsOf } from '../../behaviour/chances/cohorts';
import { cutoffFrom, cutoffTable, resampleCutoffs } from '../../behaviour/chances/cutoffs';
import { Odds } from '../../behaviour/chances/odds';
import { Standing } from '../../behaviour/chances/standing';
import type { Lists, Market } from '../../market/market';
import { allLists, type Choice } from '../../models/strategic/cones/all-lists';
import { dot } from '../../numerics/linear-algebra';
import { Random } from '../../numerics/random';

const ROUNDS = 16;
const RESAMPLES_A_ROUND = 24;

/** Families who can all choose among all the schools. */
export interface Players {
  market: Market;
  /** A row a family, over the outside option. */
  utilities: Float64Array[];
  sincere: boolean[];
  /** Whether the strategic ones expect a random family's priorities, and not their own. */
  coarse?: boolean;
}

export function packLists(rows: number[][]): Lists {
  const offsets = new Int32Array(rows.length + 1);
  rows.forEach((row, at) => (offsets[at + 1] = offsets[at] + row.length));
  return { offsets, schools: Int32Array.from(rows.flat()) };
}

export function honestList(utility: Float64Array, limit: number): number[] {
  const liked = [...utility.keys()].filter((school) => utility[school] > 0);
  return liked.sort((a, b) => utility[b] - utility[a]).slice(0, limit);
}

/** Each family's list, given cutoffs. A strategic one fills the slots that change nothing with its other favourites. */
export function responder(
  { utilities, sincere, coarse }: Players,
  standing: Standing,
  cutoffs: Float64Array,
): (student: number) => number[] {
  const { limit, market } = standing;
  const table = cutoffTable(standing, cohortsOf(market), cutoffs);
  const known = new Map<string, Choice[]>();
  const pooled = market.schools.ids.map((_, school) => {
    const { values } = table(0, 0, school);
    const peers = Float64Array.from(coarse ? utilities.keys() : [0]);
    return cutoffFrom(peers.map((peer) => values[peer % values.length] - standing.rank[standing.pairOf(peer, school)]));
  });
  return (student) => {
    const utility = utilities[student];
    if (sincere[student]) return honestList(utility, limit);
    const prospects = market.schools.ids.map((_, school) => {
      const pair = standing.pairOf(student, school);
      const kind = standing.classOf[pair];
      if (coarse) return { school, kind, rank: 0, cutoff: pooled[school] };
      return { school, kind, rank: standing.rank[pair], cutoff: table(0, kind, school) };
    });
    const odds = new Odds(standing, prospects, -1, 0);
    const key = odds.signature();
    if (!known.has(key)) known.set(key, allLists(odds, [...Array(limit).keys()], Infinity)!);
    let [best, most] = [[] as number[], 0];
    for (const { list, lottery } of known.get(key)!) {
      const value = dot(lottery, utility);
      if (value > most + 1e-12) [best, most] = [list, value];
    }
    return [...new Set([...best, ...honestList(utility, Infinity)])].slice(0, limit);
  };
}

/**
 * Cutoffs that come true when families respond to them, in a round of `students` drawn from the players. A falling share
 * of the players revises its lists at each turn, since all at once would swing between two answers for ever.
 */
export function equilibriumCutoffs(players: Players, rules: Rules, students: number, resamples: number): Float64Array {
  const standing = new Standing(players.market, rules);
  const cohorts = cohortsOf(players.market);
  const lists = players.utilities.map((utility) => honestList(utility, standing.limit));
  const random = new Random(0, 'revisions');
  const cutoffs = (replicate: number, to: number): Float64Array =>
    resampleCutoffs(standing, cohorts, packLists(lists), { seed: 0, replicate, from: 0, to, rivals: students - 1 });
  for (let round = 0; round < ROUNDS; round++) {
    const respond = responder(players, standing, cutoffs(round, RESAMPLES_A_ROUND));
    for (const student of lists.keys()) if (random.uniform() < 2 / (round + 4)) lists[student] = respond(student);
  }
  return cutoffs(ROUNDS, resamples);
}
