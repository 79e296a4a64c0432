import { proposing } from '../clearing/proposals';
import { withTiers } from '../clearing/tiers';

export const parallel = proposing({
  label: 'Parallel',
  explanation:
    'Lists are cut into bands, such as the first two choices and then the next eight. ' +
    'Deferred acceptance runs within a band, and its placements are final before the next band starts.',
  honestyIsSafe: false,
  honesty: 'A family can gain by putting a safe school in the first band.',
  settings: ['bands'],
  arrange: (round, rules) => withTiers(round, rules, () => 'parallel'),
});
