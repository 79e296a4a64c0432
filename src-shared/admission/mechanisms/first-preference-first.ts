import { CITATIONS } from '../../text/citations';
import { withTiers } from '../clearing/tiers';
import { proposing } from './mechanism';

export const firstPreferenceFirst = proposing({
  name: 'first-preference-first',
  label: 'First preference first',
  explanation:
    'Each school takes those who listed it first before anyone else, whatever their priority. ' +
    'The seats that remain go by deferred acceptance.',
  citation: CITATIONS.agarwalSomaini,
  honestyIsSafe: false,
  honesty: 'A first choice spent on a long shot is wasted.',
  arrange: (round, rules) => withTiers(round, rules, () => 'first-preference-first'),
});
