import { CITATIONS } from '../../text/citations';
import { immediateAcceptance } from './immediate-acceptance';
import type { Mechanism } from './mechanism';

// The quotas come from the rule `sharedCapacity`, which the other mechanisms of this family can keep too.
export const cambridge: Mechanism = {
  ...immediateAcceptance,
  name: 'cambridge',
  label: 'Cambridge',
  explanation:
    "This is immediate acceptance in which each programme has a quota inside its school's capacity. " +
    'A student is turned away once either the programme or the school is full.',
  citation: CITATIONS.agarwalSomaini,
  properName: true,
  idle: ({ sharedCapacity }) =>
    sharedCapacity ? undefined : 'No school capacity is set, so this is plain immediate acceptance.',
};
