import type { Random } from '../numerics/random';
import { atRows, buildRows, coordinatesAt, copiedAttributes, valuesAt, type Copied } from './copies';
import type { Market, SchoolRows } from './market';

/**
 * A market of some students, any of whom may come more than once. From row `firstCopy` on, the attributes that
 * `blankIn` names are blank. Means and quantiles keep referring to the whole data.
 */
export function marketOfStudents(
  market: Market,
  origin: Int32Array,
  firstCopy = origin.length,
  blankIn: (string | null | undefined)[] = [],
): Market {
  const { students, choiceSets, lists, offers, unknownOffers, survey, priorities, travel, pairAttributes } = market;
  const copied = ({ offsets, schools }: SchoolRows): Copied =>
    buildRows(origin.length, (student, add) => {
      for (let at = offsets[origin[student]]; at < offsets[origin[student] + 1]; at++) add(schools[at], at);
    });
  const [listed, ranked, pairs] = [lists, priorities, pairAttributes && choiceSets].map((rows) => rows && copied(rows));
  const { assigned, lottery } = students;
  return {
    ...market,
    basis: market.basis ?? market,
    students: {
      ids: Array.from(origin, (student, at) =>
        at < firstCopy ? students.ids[student] : `${students.ids[student]}+${at}`,
      ),
      attributes: copiedAttributes(students.attributes, origin, firstCopy, blankIn),
      coordinates: coordinatesAt(students.coordinates, origin),
      assigned: assigned && origin.map((student) => assigned[student]),
      lottery: lottery && valuesAt(lottery, origin),
    },
    choiceSets: pairs
      ? { ...pairs, setOf: origin.map((_, at) => at) }
      : { ...choiceSets, setOf: origin.map((student) => choiceSets.setOf[student]) },
    pairAttributes: pairs && pairAttributes?.map((attribute) => atRows(attribute, pairs.source)),
    lists: listed,
    offers: offers && listed && valuesAt(offers, listed.source),
    unknownOffers: unknownOffers && listed && Uint8Array.from(listed.source, (at) => unknownOffers[at]),
    survey: survey && copied(survey),
    priorities: priorities &&
      ranked && { ...priorities, ...ranked, values: valuesAt(priorities.values, ranked.source) },
    travel: travel && { ...travel, areaOf: origin.map((student) => travel.areaOf[student]) },
  };
}

/** Schools that some students can choose between, directly or through others, share a number. Grades do not. */
export function submarketsOf({ schools, choiceSets: { offsets, schools: members } }: Market): Int32Array {
  const parent = Int32Array.from(schools.ids.keys());
  const root = (school: number): number => {
    while (parent[school] !== school) school = parent[school] = parent[parent[school]];
    return school;
  };
  for (let set = 0; set + 1 < offsets.length; set++)
    for (let at = offsets[set] + 1; at < offsets[set + 1]; at++) parent[root(members[at])] = root(members[at - 1]);
  return Int32Array.from(parent.keys(), root);
}

/** Some weights of schools, scaled so that each submarket's add up to its own total. */
export function scaledWithin(submarkets: Int32Array, weights: Float64Array, totals: Float64Array): Float64Array {
  const [given, wanted] = [weights, totals].map((values) => {
    const sums = new Float64Array(submarkets.length);
    values.forEach((value, school) => (sums[submarkets[school]] += value));
    return sums;
  });
  return weights.map((weight, school) => weight && (weight * wanted[submarkets[school]]) / given[submarkets[school]]);
}

/** Where the data has lottery numbers, each student draws another from among them, since a copy's would tie. */
export function withFreshLottery(market: Market, random: Random): Market {
  const { lottery } = market.students;
  if (!lottery) return market;
  const drawn = lottery.map(() => lottery[random.integer(lottery.length)]);
  return { ...market, students: { ...market.students, lottery: drawn } };
}
