import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { proposing } from './mechanism';

export const deferredAcceptance = proposing({
  name: 'deferred-acceptance',
  label: msg('mechanisms.deferredAcceptance'),
  explanation: msg('mechanisms.studentsApplyDown'),
  citation: CITATIONS.galeShapley,
  oneCutoff: true,
  honestyIsSafe: true,
  honesty: msg('mechanisms.aimingHighCosts'),
  arrange: (round) => round,
});
