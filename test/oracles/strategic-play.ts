import type { Rules } from '@shared/admission/rules-spec';
import { cohortsOf } from '@shared/behaviour/chances/cohorts';
import { cutoffFrom, cutoffTable, resampleCutoffs } from '@shared/behaviour/chances/cutoffs';
import { Odds } from '@shared/behaviour/chances/odds';
import { Standing } from '@shared/behaviour/chances/standing';
import { drawFamilies, type District, type PlayedYear, type Players } from '@shared/examples/strategic-district';
import type { Lists } from '@shared/market/market';
import { allLists, type Choice } from '@shared/models/strategic/cones/all-lists';
import { dot } from '@shared/numerics/linear-algebra';
import { Random } from '@shared/numerics/random';

const ROUNDS = 16;
const RESAMPLES_A_ROUND = 24;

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

/** What families believe in equilibrium. It rests on a population of `times` as many as apply in any one year. */
export function districtBeliefs(district: District, { times: copies = 8, resamples = 1000 } = {}): Float64Array {
  const population = drawFamilies(district, copies * district.students, new Random(0, 'district population'));
  return equilibriumCutoffs(population, district.rules, district.students, resamples);
}

/** A year's families, drawn afresh, and the lists that they submit given their beliefs. */
export function playYear(district: District, beliefs: Float64Array, seed: number): PlayedYear {
  const families = drawFamilies(district, district.students, new Random(seed, 'district families'));
  const respond = responder(families, new Standing(families.market, district.rules), beliefs);
  return { ...families, lists: families.utilities.map((_, student) => respond(student)) };
}
