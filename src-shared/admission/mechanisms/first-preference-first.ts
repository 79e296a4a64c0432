import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { withTiers } from '../clearing/tiers';
import { proposing } from './mechanism';

export const firstPreferenceFirst = proposing({
  name: 'first-preference-first',
  label: msg('mechanisms.firstPreference'),
  explanation: msg('mechanisms.eachSchoolTakes'),
  citation: CITATIONS.agarwalSomaini,
  honestyIsSafe: false,
  honesty: msg('mechanisms.firstChoiceSpent'),
  arrange: (round, rules) => withTiers(round, rules, () => 'first-preference-first'),
});
