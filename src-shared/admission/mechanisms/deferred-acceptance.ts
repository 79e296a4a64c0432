import { proposing } from '../clearing/proposals';

export const deferredAcceptance = proposing({
  label: 'Deferred acceptance',
  explanation:
    'Students apply down their lists, and each school holds its highest-priority applicants until someone better comes. ' +
    'No seat is final until the end, so nobody loses a school to a student with a lower priority.',
  honestyIsSafe: true,
  honesty: 'Aiming high costs a family nothing.',
  arrange: (round) => round,
});
