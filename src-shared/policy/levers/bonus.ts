import { z } from 'zod';
import { where, words } from '../../admission/describe-rules';
import { coveredSchools } from '../../admission/rules/formulas';
import { SCHOOLS_FIELD } from '../../settings/fields';
import { impossible } from '../../text/errors';
import { exact } from '../../text/format';
import { checkSchoolsRank, formula, lever, someSchools, studentsNamed } from './lever';

export const bonus = lever({
  name: 'bonus',
  schema: z.array(z.strictObject({ students: formula, schools: someSchools, points: z.number() })),
  // It must know which schools still select.
  stage: 'last',
  apply(setup, all) {
    checkSchoolsRank(setup);
    const { market, rules, unselective, keepRules } = setup;
    const selective = !unselective || unselective.includes(0);
    if (rules.priorities?.some(({ criteria = [] }, at) => criteria.length > 1 && (selective || keepRules?.[at]))) {
      throw impossible(
        'Priorities are a list of criteria, so there is no score to add bonus points to.',
        'Add a criterion for the group, or give the priorities as points.',
      );
    }
    const bonuses = all.map(({ students, schools, points }) => ({
      students: studentsNamed(setup, students),
      schools: coveredSchools(market, schools),
      points,
    }));
    return { bonuses };
  },
  describe: (all) => all.map((one) => `${exact(one.points)} bonus points for ${words(one.students)}${where(one)}`),
  dials: { points: 'Bonus points' },
  form: {
    title: 'Bonus points',
    help: "They are added to a student's priority. Where schools give only an order, a point is one place.",
    fields: () => [
      { key: 'students', label: 'For whom', type: 'students' },
      { key: 'points', label: 'Points', type: 'number' },
      SCHOOLS_FIELD,
    ],
  },
});
