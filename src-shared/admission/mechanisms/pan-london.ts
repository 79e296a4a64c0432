import { proposing } from '../clearing/proposals';
import { withTiers } from '../clearing/tiers';

export const panLondon = proposing({
  label: 'Pan-London',
  explanation:
    'Deferred acceptance runs across all schools, but each decides whether to favour those who listed it high. ' +
    'A school that does not goes by priority alone.',
  honestyIsSafe: false,
  honesty: 'A family can gain by moving up a school that looks at the order of its list.',
  settings: ['schoolSorts', 'bands'],
  arrange: (round, rules) => withTiers(round, rules, (school) => round.sorts?.[school] ?? 'deferred-acceptance'),
});
