import { z } from 'zod';
import { words } from '../../admission/describe-rules';
import type { Rules } from '../../admission/rules-spec';
import type { Setup } from '../../behaviour/regime';
import { atRows, buildRows, coordinatesAt, copiedAttributes, valuesAt, type Copied } from '../../market/copies';
import type { Market, SchoolRows } from '../../market/market';
import { Random } from '../../numerics/random';
import { impossible } from '../../text/errors';
import { msg } from '../../text/message';
import { inPercent, lever, moreOrFewer, someStudents, studentsNamed } from './lever';

const schema = z.array(z.strictObject({ students: someStudents, change: z.number().min(-1).max(3) }));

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
function withApplicants(setting: Setup, changes: z.infer<typeof schema>): Partial<Setup> {
  const { market, seed, rules } = setting;
  const origin = [...market.students.ids.keys()];
  const changed = new Uint8Array(origin.length);
  const pools = changes.map(({ students, change }) => {
    const members = studentsNamed(setting, students);
    const pool = [...members.keys()].filter((student) => members[student]);
    if (pool.length === 0)
      throw impossible(msg('levers.noStudentTheir', { students }), msg('levers.chooseAnotherGroup'));
    if (pool.some((student) => changed[student]++ > 0))
      throw impossible(msg('levers.twoChangesNumber'), msg('levers.makeTheirGroups'));
    const moving = Math.round(Math.abs(change) * pool.length);
    if (change <= 0) return { pool, away: moving };
    const copies = Array.from({ length: Math.ceil(change) }, () => pool).flat();
    return { pool: copies.map((student) => origin.push(student) - 1), away: copies.length - moving };
  });
  const rows = Int32Array.from(origin);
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

export const applicants = lever({
  name: 'applicants',
  schema,
  stage: 'applicants',
  apply: withApplicants,
  describe: (all) =>
    all.map(({ students, change }) =>
      msg('levers.applicants', {
        inPercent: inPercent(change),
        moreOrFewer: moreOrFewer(change),
        students: students ? msg('levers.among', { students: words(students) }) : '',
      }),
    ),
  dials: { change: msg('levers.changeApplicants') },
  form: {
    title: msg('levers.moreFewerApplicants'),
    help: msg('levers.newcomersResembleStudents'),
    fields: () => [
      { key: 'students', label: msg('levers.amongWhom'), type: 'students', none: msg('levers.allStudents') },
      { key: 'change', label: msg('levers.changeApplicants'), type: 'percent', hint: msg('levers.from') },
    ],
  },
});
