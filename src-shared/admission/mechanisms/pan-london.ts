import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { withTiers } from '../clearing/tiers';
import { BY_PRIORITY } from '../rules-spec';
import { proposing } from './mechanism';

export const panLondon = proposing({
  name: 'pan-london',
  label: msg('mechanisms.panLondon'),
  explanation: msg('mechanisms.deferredAcceptanceRuns'),
  citation: CITATIONS.agarwalSomaini,
  properName: true,
  needsBands: ({ schoolSorts }) => !!schoolSorts?.some(({ sort }) => sort === 'parallel'),
  idle: ({ schoolSorts }) => (schoolSorts?.length ? undefined : msg('mechanisms.noSchoolFavours')),
  honestyIsSafe: false,
  honesty: msg('mechanisms.familyCanGainMoving'),
  settings: ['schoolSorts', 'bands'],
  arrange: (round, rules) => withTiers(round, rules, (school) => round.sorts?.[school] ?? BY_PRIORITY),
});
