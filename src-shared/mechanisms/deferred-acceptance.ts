import { studentsPropose } from './proposals';
import type { Mechanism } from './round';

export const deferredAcceptance: Mechanism = {
  label: 'Deferred acceptance',
  explanation:
    'Students apply down their lists, and each school holds its highest-priority applicants until someone better comes. ' +
    'No seat is final until the end, so aiming high costs a family nothing.',
  honestyIsSafe: true,
  run: (round) => studentsPropose(round),
};
