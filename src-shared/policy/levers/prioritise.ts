import { z } from 'zod';
import { named } from '../../settings/fields';
import { lever, studentsNamed } from './lever';

export const prioritise = lever({
  name: 'prioritise',
  schema: z.string(),
  apply: (setup, group) => ({ prioritised: studentsNamed(setup, group), favoured: group }),
  describe: (group) => [`the group “${group}” goes first at every school`],
  groups: (group) => [group],
  form: {
    fields: ({ groups }) => [
      { type: 'choice', key: 'prioritise', label: 'Give priority to', none: 'Nobody new', options: named(groups) },
    ],
  },
});
