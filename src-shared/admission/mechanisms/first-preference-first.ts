import { proposing } from '../clearing/proposals';
import { withTiers } from '../clearing/tiers';

export const firstPreferenceFirst = proposing({
  label: 'First preference first',
  explanation:
    'Each school takes those who listed it first before anyone else, whatever their priority. ' +
    'The seats that remain go by deferred acceptance.',
  honestyIsSafe: false,
  honesty: 'A first choice spent on a long shot is wasted.',
  arrange: (round, rules) => withTiers(round, rules, () => 'first-preference-first'),
});
