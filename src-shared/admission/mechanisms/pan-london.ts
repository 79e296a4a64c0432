import { CITATIONS } from '../../text/citations';
import { withTiers } from '../clearing/tiers';
import { BY_PRIORITY } from '../rules-spec';
import { proposing } from './mechanism';

export const panLondon = proposing({
  name: 'pan-london',
  label: 'Pan-London',
  explanation:
    'Deferred acceptance runs across all schools, but each decides whether to favour those who listed it high. ' +
    'A school that does not goes by priority alone.',
  citation: CITATIONS.agarwalSomaini,
  properName: true,
  needsBands: ({ schoolSorts }) => !!schoolSorts?.some(({ sort }) => sort === 'parallel'),
  idle: ({ schoolSorts }) =>
    schoolSorts?.length ? undefined : 'No school favours those who list it high, so this is plain deferred acceptance.',
  honestyIsSafe: false,
  honesty: 'A family can gain by moving up a school that looks at the order of its list.',
  settings: ['schoolSorts', 'bands'],
  arrange: (round, rules) => withTiers(round, rules, (school) => round.sorts?.[school] ?? BY_PRIORITY),
});
