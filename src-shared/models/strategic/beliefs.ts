import type { Cohort } from '../../behaviour/chances/cohorts';
import { cutoffFrom, cutoffTable, type Cutoff } from '../../behaviour/chances/cutoffs';
import { Odds, type Prospect } from '../../behaviour/chances/odds';
import { UNPLACED } from '../../market/market';
import { Random } from '../../numerics/random';
import type { Report } from './cones/cone';
import type { Layout } from './layout';

/** Coarse beliefs pair each resample with this many students' priorities. */
const PEERS = 4;

/** The pair of each option that is open to a student, or -1. */
export function pairsOf({ standing, optionOf, terms }: Layout, student: number, size: number): Int32Array {
  const { offsets, schools } = standing.pairs;
  const pairs = new Int32Array(size).fill(-1);
  for (let pair = offsets[student]; pair < offsets[student + 1]; pair++) {
    if (!terms.closed[pair]) pairs[optionOf[schools[pair]]] = pair;
  }
  return pairs;
}

export function reportOf({ standing, lists, optionOf }: Layout, student: number, pairs: Int32Array): Report {
  const current = standing.everywhere.guaranteed?.[student] ?? UNPLACED;
  const listed = [...lists.schools.subarray(lists.offsets[student], lists.offsets[student + 1])].slice(
    0,
    standing.limit,
  );
  const list = (listed.includes(current) ? listed.slice(0, listed.indexOf(current)) : listed).map((s) => optionOf[s]);
  return {
    list,
    open: Array.from(pairs, (pair, option) => pair >= 0 && (standing.eligible(pair) || list.includes(option))),
    limit: Math.min(standing.limit, pairs.length),
    fallback: current === UNPLACED ? -1 : optionOf[current],
  };
}

/** What each family believes, given the resampled cutoffs. Families with the same odds get the same object. */
export function beliefsFrom(
  layout: Layout,
  sample: Cohort[],
  rows: Float64Array,
  { seed, negligible }: { seed: number; negligible: number },
): (cohort: number, pairs: Int32Array, fallback: number) => Odds {
  const { standing, cohorts, programmes, believes, beliefs } = layout;
  const table = cutoffTable(standing, cohorts, rows);
  const believed = cohorts.map(({ schools }, cohort) => {
    const then = new Map(Array.from(cohorts[believes[cohort]].schools, (school) => [programmes.of[school], school]));
    return new Map(Array.from(schools, (school) => [school, then.get(programmes.of[school])]));
  });

  // A family that ignores priorities expects to stand as a random student would, at every school at once.
  const pooled = new Map<Cutoff, Cutoff>();
  const pool = (cutoff: Cutoff, cohort: number, school: number): Cutoff => {
    if (pooled.has(cutoff)) return pooled.get(cutoff)!;
    const { students } = sample[cohort];
    const random = new Random(seed, 'coarse beliefs', cohort);
    const values = new Float64Array(PEERS * cutoff.values.length).map((_, at, { length }) => {
      const peer = students[Math.floor(((at + random.uniform()) * students.length) / length)];
      const pair = standing.pairOf(peer, school);
      return cutoff.values[at % cutoff.values.length] - (pair < 0 ? standing.span - 1 : standing.rank[pair]);
    });
    return pooled.set(cutoff, cutoffFrom(values)).get(cutoff)!;
  };

  const known = new Map<string, Odds>();
  return (cohort, pairs, fallback) => {
    const prospects = Array.from(pairs, (pair): Prospect | undefined => {
      if (pair < 0 || !standing.eligible(pair)) return undefined;
      const [school, kind] = [standing.pairs.schools[pair], standing.classOf[pair]];
      // A new programme has no past, so its chances are this year's.
      const then = believed[cohort].get(school);
      const cutoff = then === undefined ? table(cohort, kind, school) : table(believes[cohort], kind, then);
      return beliefs === 'coarse'
        ? { school, kind, rank: 0, cutoff: pool(cutoff, cohort, school) }
        : { school, kind, rank: standing.rank[pair], cutoff };
    });
    const odds = new Odds(standing, prospects, fallback, negligible);
    const key = `${cohort} ${odds.signature()}`;
    if (!known.has(key)) known.set(key, odds);
    return known.get(key)!;
  };
}
