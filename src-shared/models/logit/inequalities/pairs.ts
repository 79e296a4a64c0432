import { listsOf } from '../../../admission/clearing/prepare-round';
import { positionInChoiceSet, positionInList, type Market } from '../../../market/market';
import { InputError } from '../../../text/errors';
import { msg } from '../../../text/message';
import type { Solved } from '../fit';
import { isInformative } from '../observations';
import type { Instruments } from './instruments';

/** Limits that keep an estimate to minutes. With more schools, the pairs most often listed together are used. */
const MAX_PAIRS = 60;
const MAX_ENTRIES = 400_000;
const MAX_COEFFICIENTS = 60;

/** One entry for each student and each pair of schools, a and b, that they could both choose. */
export interface PairData {
  pairs: number;
  instruments: number;
  /** The parameters of the design that are estimated. */
  free: number[];
  student: Int32Array;
  pair: Int32Array;
  /** 1 where both are listed with a first, -1 with b first, and 0 otherwise. */
  order: Int8Array;
  /** a's terms less b's: one value an entry and free parameter. */
  differences: Float64Array;
  /** One value an entry and instrument. */
  weights: Float64Array;
}

function commonPairs(market: Market, most: number): [number, number][] {
  const { offsets, schools } = listsOf(market);
  const count = market.schools.ids.length;
  const together = new Map<number, number>();
  for (let student = 0; student + 1 < offsets.length; student++) {
    const end = Math.min(offsets[student + 1], offsets[student] + 20);
    for (let a = offsets[student]; a < end; a++) {
      for (let b = a + 1; b < end; b++) {
        const key = Math.min(schools[a], schools[b]) * count + Math.max(schools[a], schools[b]);
        together.set(key, (together.get(key) ?? 0) + 1);
      }
    }
  }
  const ranked = [...together].sort(([keyA, a], [keyB, b]) => b - a || keyA - keyB);
  return ranked.slice(0, most).map(([key]) => [Math.floor(key / count), key % count]);
}

export function pairData(
  { design, solution, observations }: Solved,
  instruments: Instruments,
  keep: (student: number) => boolean,
): PairData {
  const { market } = design;
  const lists = listsOf(market);
  const free = solution.free.filter((index) => !solution.unbounded.has(index));
  const students = [...market.students.ids.keys()].filter(
    (student) =>
      keep(student) && (lists.offsets[student] < lists.offsets[student + 1] || isInformative(observations.of(student))),
  );
  const most = Math.min(MAX_PAIRS, Math.floor(MAX_ENTRIES / students.length));
  if (free.length > MAX_COEFFICIENTS || most < 3) {
    throw new InputError({
      code: 'too-large',
      cause: msg('logit.inequalitiesLimitedCoefficients', {
        maxCoefficients: MAX_COEFFICIENTS,
        maxEntries: Math.floor(MAX_ENTRIES / 3),
        count: free.length,
        count2: students.length,
      }),
      remedy: msg('logit.useStabilityModel'),
    });
  }
  const pairs = commonPairs(market, most);
  const [student, pair, order, differences, weights]: number[][] = [[], [], [], [], []];
  const difference = new Float64Array(design.parameters.length);
  // A coefficient with no estimate says nothing about the order of two schools that it separates.
  const unknown = [...solution.unbounded, ...solution.unseen];
  for (const i of students) {
    pairs.forEach((schools, index) => {
      const positions = Int32Array.from(schools, (school) => positionInChoiceSet(market, i, school));
      if (positions.includes(-1)) return;
      design.load(i, { order: positions, size: 2 }, false);
      difference.fill(0);
      design.values.forEach((values, t) => {
        difference[design.indices[t][0]] += values[0];
        difference[design.indices[t][1]] -= values[1];
      });
      if (unknown.some((parameter) => difference[parameter] !== 0)) return;
      const [a, b] = schools.map((school) => positionInList(lists, i, school));
      student.push(i);
      pair.push(index);
      order.push(a < 0 || b < 0 ? 0 : Math.sign(b - a));
      for (const parameter of free) differences.push(difference[parameter]);
      weights.push(...instruments.at(i, positions[0], positions[1]));
    });
  }
  return {
    pairs: pairs.length,
    instruments: instruments.count,
    free,
    student: Int32Array.from(student),
    pair: Int32Array.from(pair),
    order: Int8Array.from(order),
    differences: Float64Array.from(differences),
    weights: Float64Array.from(weights),
  };
}
