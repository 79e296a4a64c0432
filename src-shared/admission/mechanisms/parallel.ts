import { CITATIONS } from '../../text/citations';
import { withTiers } from '../clearing/tiers';
import { proposing } from './mechanism';

export const parallel = proposing({
  name: 'parallel',
  label: 'Parallel',
  explanation:
    'Lists are cut into bands, such as the first two choices and then the next eight. ' +
    'Deferred acceptance runs within a band, and its placements are final before the next band starts.',
  citation: CITATIONS.agarwalSomaini,
  honestyIsSafe: false,
  honesty: 'A family can gain by putting a safe school in the first band.',
  settings: ['bands'],
  arrange: (round, rules) => withTiers(round, rules, () => 'parallel'),
});
