import { z } from 'zod';
import { UNPLACED } from '../../market/market';
import { withEndings } from './endings';
import { lever, PLAIN, schoolNamed } from './lever';

export const close = lever({
  name: 'close',
  schema: z.array(z.string()),
  stage: 'schools',
  apply: (setup, ids) =>
    withEndings(
      setup,
      ids.map((id) => [schoolNamed(setup.market, id, 'closes'), UNPLACED]),
    ),
  describe: (ids) => ids.map((school) => `${school} closes`),
  summarise: (count) => `${count} schools close`,
  schools: (ids) => ids,
  form: {
    title: 'Close a school',
    help: 'Its seats are lost, and families who listed it move on to their next choices.',
    fields: () => [{ key: PLAIN, label: 'School to close', type: 'school' }],
  },
});
