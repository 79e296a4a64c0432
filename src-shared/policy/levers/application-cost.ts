import { z } from 'zod';
import { exact } from '../../text/format';
import { lever, PLAIN } from './lever';

export const applicationCost = lever({
  name: 'applicationCost',
  schema: z.number().min(0),
  apply: (_, cost) => ({ applicationCost: cost }),
  describe: (cost) => [`each school listed after the first costs ${exact(cost)}`],
  dials: { applicationCost: 'Cost of each extra choice' },
  needsModel: 'A cost of applying',
  revalues: true,
  form: {
    title: 'A cost of applying',
    help: 'What each school after the first costs a family to list, in the unit of the model: km where it has distance.',
    fields: () => [{ key: PLAIN, label: 'Cost of each extra choice', type: 'number' }],
  },
});
