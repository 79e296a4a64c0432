import { z } from 'zod';
import { where } from '../../admission/describe-rules';
import { coveredSchools } from '../../admission/rules/formulas';
import { SCHOOLS_FIELD } from '../../settings/fields';
import { checkSchoolsRank, lever, someSchools } from './lever';

export const endSelection = lever({
  name: 'endSelection',
  schema: z.strictObject({ schools: someSchools }),
  apply(setup, { schools }) {
    checkSchoolsRank(setup);
    return { unselective: coveredSchools(setup.market, schools) };
  },
  describe: (one) => [`a lottery replaces selection${where(one)}`],
  form: {
    title: 'End selection by schools',
    help: 'These schools no longer rank their applicants, and a lottery decides. Reserves and eligibility still hold.',
    fields: () => [SCHOOLS_FIELD],
  },
});
