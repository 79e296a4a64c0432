import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { immediateAcceptance } from './immediate-acceptance';
import type { Mechanism } from './mechanism';

// The quotas come from the rule `sharedCapacity`, which the other mechanisms of this family can keep too.
export const cambridge: Mechanism = {
  ...immediateAcceptance,
  name: 'cambridge',
  label: msg('mechanisms.cambridge'),
  explanation: msg('mechanisms.immediateAcceptanceWhich'),
  citation: CITATIONS.agarwalSomaini,
  properName: true,
  idle: ({ sharedCapacity }) => (sharedCapacity ? undefined : msg('mechanisms.noSchoolCapacity')),
};
