import type { Setting } from '../../admission/admit';
import type { Rules } from '../../admission/rules-spec';
import { atRows, buildRows, coordinatesAt, copiedAttributes, valuesAt, type Copied } from '../../market/copies';
import type { Market, SchoolRows } from '../../market/market';
import { Random } from '../../numerics/random';
import type { ApplicantChange } from '../scenario-spec';
import { impossible, studentsNamed } from './lever';

export interface Population {
  market: Market;
  /** For each student, the one in the data whom they are, or are a copy of. */
  origin: Int32Array;
  /** Who does not apply in a draw. */
  absent?(draw: number): Uint8Array;
}

/** A newcomer has the home, attributes, priorities and tastes of a student in the data, but no sibling or current school. */
function withCopies(market: Market, origin: Int32Array, rules: Rules, seed: number): Market {
  const { students, choiceSets, lists, offers, priorities, travel, pairAttributes } = market;
  const count = students.ids.length;
  const copied = ({ offsets, schools }: SchoolRows): Copied =>
    buildRows(origin.length, (student, add) => {
      for (let at = offsets[origin[student]]; at < offsets[origin[student] + 1]; at++) add(schools[at], at);
    });
  const [listed, ranked, pairs] = [
    lists && copied(lists),
    priorities && copied(priorities),
    pairAttributes && copied(choiceSets),
  ];
  const random = new Random(seed, "newcomers' lottery");
  const { lottery } = students;
  return {
    ...market,
    students: {
      ids: Array.from(origin, (student) => students.ids[student]),
      attributes: copiedAttributes(students.attributes, origin, count, [rules.currentSchool, rules.siblings?.family]),
      coordinates: coordinatesAt(students.coordinates, origin),
      lottery: lottery && Float64Array.from(origin, (_, at) => lottery[at < count ? at : random.integer(count)]),
    },
    choiceSets: pairs
      ? { ...pairs, setOf: origin.map((_, at) => at) }
      : { ...choiceSets, setOf: origin.map((student) => choiceSets.setOf[student]) },
    pairAttributes: pairs && pairAttributes?.map((attribute) => atRows(attribute, pairs.source)),
    lists: listed,
    offers: offers && listed && valuesAt(offers, listed.source),
    priorities: priorities &&
      ranked && { ...priorities, ...ranked, values: valuesAt(priorities.values, ranked.source) },
    travel: travel && { ...travel, areaOf: origin.map((student) => travel.areaOf[student]) },
  };
}

/**
 * The market holds a copy of everyone who might be added, and each draw picks who applies. Intervals then cover not
 * knowing which families come or go.
 */
export function withApplicants(setting: Setting, changes: ApplicantChange[], rules: Rules): Population {
  const { market, seed } = setting;
  const origin = [...market.students.ids.keys()];
  const changed = new Uint8Array(origin.length);
  const pools = changes.map(({ students, change }) => {
    const members = studentsNamed(setting, students);
    const pool = [...members.keys()].filter((student) => members[student]);
    if (pool.length === 0)
      throw impossible(`No student is in "${students}", so their number cannot change.`, 'Choose another group.');
    if (pool.some((student) => changed[student]++ > 0))
      throw impossible(
        'Two changes in the number of applicants cover the same students.',
        'Make their groups separate.',
      );
    const moving = Math.round(Math.abs(change) * pool.length);
    if (change <= 0) return { pool, away: moving };
    const copies = Array.from({ length: Math.ceil(change) }, () => pool).flat();
    return { pool: copies.map((student) => origin.push(student) - 1), away: copies.length - moving };
  });
  const rows = Int32Array.from(origin);
  if (changes.length === 0) return { market, origin: rows };
  return {
    market: rows.length > changed.length ? withCopies(market, rows, rules, seed) : market,
    origin: rows,
    absent(draw) {
      const absent = new Uint8Array(rows.length);
      pools.forEach(({ pool, away }, index) => {
        const random = new Random(seed, 'applicants', draw, index);
        for (let k = 0, left = away; left > 0; k++)
          if (random.uniform() * (pool.length - k) < left) left -= absent[pool[k]] = 1;
      });
      return absent;
    },
  };
}
