import { z } from 'zod';
import { where, words } from '../../admission/describe-rules';
import { coveredSchools } from '../../admission/rules/formulas';
import { SCHOOLS_FIELD } from '../../settings/fields';
import { impossible } from '../../text/errors';
import { exact } from '../../text/format';
import { msg } from '../../text/message';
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
      throw impossible(msg('levers.prioritiesListCriteria'), msg('levers.addCriterionGroup'));
    }
    const bonuses = all.map(({ students, schools, points }) => ({
      students: studentsNamed(setup, students),
      schools: coveredSchools(market, schools),
      points,
    }));
    return { bonuses };
  },
  describe: (all) =>
    all.map((one) =>
      msg('levers.bonusPoints', { points: exact(one.points), students: words(one.students), where: where(one) }),
    ),
  dials: { points: msg('levers.bonusPoints2') },
  form: {
    title: msg('levers.bonusPoints2'),
    help: msg('levers.theyAddedStudents'),
    fields: () => [
      { key: 'students', label: msg('levers.whom'), type: 'students' },
      { key: 'points', label: msg('levers.points'), type: 'number' },
      SCHOOLS_FIELD,
    ],
  },
});
