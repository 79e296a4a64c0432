import { z } from 'zod';
import { where } from '../../admission/describe-rules';
import { coveredSchools } from '../../admission/rules/formulas';
import { SCHOOLS_FIELD } from '../../settings/fields';
import { msg } from '../../text/message';
import { checkSchoolsRank, lever, someSchools } from './lever';

export const endSelection = lever({
  name: 'endSelection',
  schema: z.strictObject({ schools: someSchools }),
  apply(setup, { schools }) {
    checkSchoolsRank(setup);
    return { unselective: coveredSchools(setup.market, schools) };
  },
  describe: (one) => [msg('levers.lotteryReplacesSelection', { where: where(one) })],
  form: {
    title: msg('levers.endSelectionSchools'),
    help: msg('levers.theseSchoolsNo'),
    fields: () => [SCHOOLS_FIELD],
  },
});
