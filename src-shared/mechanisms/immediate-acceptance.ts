import { studentsPropose } from './proposals';
import type { Mechanism } from './round';

export const immediateAcceptance: Mechanism = {
  label: 'Immediate acceptance',
  explanation:
    'Schools fill their seats for good from those who listed them first, then from those who listed them second, and so on. ' +
    'More families get their first choice, but one that misses it may find its other schools already full.',
  honestyIsSafe: false,
  run: (round) => studentsPropose(round, (position) => position),
};
