import { z } from 'zod';
import { exact } from '../../text/format';
import { msg } from '../../text/message';
import { lever, PLAIN } from './lever';

export const applicationCost = lever({
  name: 'applicationCost',
  schema: z.number().min(0),
  apply: (_, cost) => ({ applicationCost: cost }),
  describe: (cost) => [msg('levers.eachSchoolListed', { cost: exact(cost) })],
  dials: { applicationCost: msg('levers.costEachExtra') },
  needsModel: msg('levers.costApplying'),
  revalues: true,
  form: {
    title: msg('levers.costApplying'),
    help: msg('levers.whatEachSchool'),
    fields: () => [{ key: PLAIN, label: msg('levers.costEachExtra'), type: 'number' }],
  },
});
