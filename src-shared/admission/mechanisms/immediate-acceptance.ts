import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { withTiers } from '../clearing/tiers';
import { proposing } from './mechanism';

export const immediateAcceptance = proposing({
  name: 'immediate-acceptance',
  label: msg('mechanisms.immediateAcceptance'),
  explanation: msg('mechanisms.schoolsFillTheir'),
  citation: CITATIONS.abdulkadirogluSonmez,
  honestyIsSafe: false,
  honesty: msg('mechanisms.familyCanGain'),
  arrange: (round, rules) => withTiers(round, rules, () => 'immediate-acceptance'),
});
