import type { Mechanism } from '../clearing/round';
import { immediateAcceptance } from './immediate-acceptance';

// The quotas come from the rule `sharedCapacity`, which the other mechanisms of this family can keep too.
export const cambridge: Mechanism = {
  ...immediateAcceptance,
  label: 'Cambridge',
  explanation:
    "This is immediate acceptance in which each programme has a quota inside its school's capacity. " +
    'A student is turned away once either the programme or the school is full.',
};
