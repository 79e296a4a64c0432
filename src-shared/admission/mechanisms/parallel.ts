import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { withTiers } from '../clearing/tiers';
import { proposing } from './mechanism';

export const parallel = proposing({
  name: 'parallel',
  label: msg('mechanisms.parallel'),
  explanation: msg('mechanisms.listsCutInto'),
  citation: CITATIONS.agarwalSomaini,
  honestyIsSafe: false,
  honesty: msg('mechanisms.familyCanGainPutting'),
  settings: ['bands'],
  arrange: (round, rules) => withTiers(round, rules, () => 'parallel'),
});
