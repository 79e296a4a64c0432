import { CITATIONS } from '../../text/citations';
import { proposing } from './mechanism';

export const deferredAcceptance = proposing({
  name: 'deferred-acceptance',
  label: 'Deferred acceptance',
  explanation:
    'Students apply down their lists, and each school holds its highest-priority applicants until someone better comes. ' +
    'No seat is final until the end, so nobody loses a school to a student with a lower priority.',
  citation: CITATIONS.galeShapley,
  oneCutoff: true,
  honestyIsSafe: true,
  honesty: 'Aiming high costs a family nothing.',
  arrange: (round) => round,
});
