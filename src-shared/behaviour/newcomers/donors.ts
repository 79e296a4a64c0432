import { namesIn, parseFormula } from '../../market/formula/parse';
import { choiceSetOf, type Attribute, type Market } from '../../market/market';
import { submarketsOf } from '../../market/subsets';
import type { Random } from '../../numerics/random';
import { mean, quantileOfSorted } from '../../numerics/summary';

/** A donor is the most alike of this many. More would copy the luck of a few neighbours, and fewer blur real differences. */
const CANDIDATES = 40;

interface Trait {
  own: Float64Array;
  theirs: Float64Array;
  /** Where it is a number: what counts as wholly unlike. */
  spread?: number;
}

function spreadOf(values: Float64Array): number {
  const known = values.filter(Number.isFinite);
  const centre = mean(known);
  return Math.sqrt(mean(known.map((value) => (value - centre) ** 2)));
}

function attributeTrait(own: Attribute, theirs: Attribute): Trait | undefined {
  if (own.kind === 'number' && theirs.kind === 'number')
    return { own: own.values, theirs: theirs.values, spread: 2 * spreadOf(theirs.values) || 1 };
  if (own.kind !== 'text' || theirs.kind !== 'text') return undefined;
  const index = new Map(theirs.levels.map((level, code) => [level, code]));
  return {
    own: Float64Array.from(own.codes, (code) => index.get(own.levels[code]) ?? -2),
    theirs: Float64Array.from(theirs.codes),
  };
}

/** The home, and the student attributes that some formulas name. Nothing else of a newcomer is looked at. */
function traitsOf(market: Market, fitted: Market, formulas: string[]): Trait[] {
  const [homes, theirs] = [market.students.coordinates, fitted.students.coordinates];
  const names = new Set(
    formulas.flatMap((formula) => namesIn(parseFormula(formula))).map(({ name }) => name.toLowerCase()),
  );
  if (!homes || !theirs) names.add('area');
  const named = ({ students }: Market, name: string): Attribute | undefined =>
    students.attributes.find((one) => one.name.toLowerCase() === name);
  const traits = [...names].flatMap((name) => {
    const [own, other] = [named(market, name), named(fitted, name)];
    return (own && other && attributeTrait(own, other)) ?? [];
  });
  if (!homes || !theirs) return traits;
  const middle = (values: Float64Array): number => quantileOfSorted(values.filter(Number.isFinite).sort(), 0.5);
  const [lat, lon] = [middle(theirs.lat.values), middle(theirs.lon.values)];
  const stretch = Math.cos((lat * Math.PI) / 180);
  // The usual distance from the middle, which stray homes do not move.
  const reach =
    middle(theirs.lat.values.map((y, at) => Math.hypot(y - lat, stretch * (theirs.lon.values[at] - lon)))) || 1;
  return [
    ...traits,
    { own: homes.lat.values, theirs: theirs.lat.values, spread: reach },
    { own: homes.lon.values, theirs: theirs.lon.values, spread: reach / stretch },
  ];
}

/**
 * Picks for each student a similar family of the fitted round, among those who chose between the same schools. Each
 * call draws on its own resample of those families, so that intervals cover the luck of who was in that round.
 */
export function donorsFor(
  market: Market,
  fitted: Market,
  { twins, formulas, barred }: { twins: Int32Array; formulas: string[]; barred(student: number): boolean },
): (random: Random) => Int32Array {
  const traits = traitsOf(market, fitted, formulas);
  const submarkets = submarketsOf(fitted);
  const everyone = [...fitted.students.ids.keys()].filter((student) => !barred(student));
  const pools = Map.groupBy(everyone, (student) => submarkets[choiceSetOf(fitted, student)[0]]);
  const poolOf = market.students.ids.map((_, student) => {
    const known = choiceSetOf(market, student).find(
      (school) => twins[school] >= 0 && pools.has(submarkets[twins[school]]),
    );
    return known === undefined ? everyone : pools.get(submarkets[twins[known]])!;
  });
  const unlikeness = (student: number, donor: number): number => {
    let sum = 0;
    for (const { own, theirs, spread } of traits) {
      const gap = own[student] - theirs[donor];
      sum += spread && !Number.isNaN(gap) ? (gap / spread) ** 2 : Number(gap !== 0);
    }
    return sum;
  };
  return (random) => {
    const resampled = new Map(
      [...new Set(poolOf)].map((pool) => [pool, pool.map(() => pool[random.integer(pool.length)])]),
    );
    return Int32Array.from(poolOf, (own, student) => {
      const pool = resampled.get(own)!;
      let [best, least] = [-1, Infinity];
      // The resample is in random order, so a run of it is a random sample.
      for (let k = 0, at = random.integer(pool.length); k < CANDIDATES; k++) {
        const donor = pool[(at + k) % pool.length];
        const gap = unlikeness(student, donor);
        if (gap < least) [best, least] = [donor, gap];
      }
      return best;
    });
  };
}
