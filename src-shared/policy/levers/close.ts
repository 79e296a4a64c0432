import { z } from 'zod';
import { UNPLACED } from '../../market/market';
import { msg } from '../../text/message';
import { withEndings } from './endings';
import { lever, PLAIN, schoolNamed } from './lever';

export const close = lever({
  name: 'close',
  schema: z.array(z.string()),
  stage: 'schools',
  apply: (setup, ids) =>
    withEndings(
      setup,
      ids.map((id) => [schoolNamed(setup.market, id, msg('levers.closes2')), UNPLACED]),
    ),
  describe: (ids) => ids.map((school) => msg('levers.closes', { school })),
  summarise: (count) => msg('levers.schoolsClose', { count }),
  schools: (ids) => ids,
  form: {
    title: msg('levers.closeSchool'),
    help: msg('levers.seatsLostFamilies'),
    fields: () => [{ key: PLAIN, label: msg('levers.schoolClose'), type: 'school' }],
  },
});
