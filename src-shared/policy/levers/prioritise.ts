import { z } from 'zod';
import { named } from '../../settings/fields';
import { msg } from '../../text/message';
import { lever, studentsNamed } from './lever';

export const prioritise = lever({
  name: 'prioritise',
  schema: z.string(),
  apply: (setup, group) => ({ prioritised: studentsNamed(setup, group), favoured: group }),
  describe: (group) => [msg('levers.groupGoesFirst', { group })],
  groups: (group) => [group],
  form: {
    fields: ({ groups }) => [
      {
        type: 'choice',
        key: 'prioritise',
        label: msg('levers.givePriority'),
        none: msg('levers.nobodyNew'),
        options: named(groups),
      },
    ],
  },
});
