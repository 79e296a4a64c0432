import { CITATIONS } from '../../text/citations';
import { withTiers } from '../clearing/tiers';
import { proposing } from './mechanism';

export const immediateAcceptance = proposing({
  name: 'immediate-acceptance',
  label: 'Immediate acceptance',
  explanation:
    'Schools fill their seats for good from those who listed them first, then from those who listed them second, and so on. ' +
    'More families get their first choice, but one that misses it may find its other schools already full.',
  citation: CITATIONS.abdulkadirogluSonmez,
  honestyIsSafe: false,
  honesty: 'A family can gain by listing a safer school first.',
  arrange: (round, rules) => withTiers(round, rules, () => 'immediate-acceptance'),
});
