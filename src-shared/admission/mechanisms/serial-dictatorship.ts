import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { ownersOf } from '../clearing/order';
import { proposing } from './mechanism';

export const serialDictatorship = proposing({
  name: 'serial-dictatorship',
  label: msg('mechanisms.serialDictatorship'),
  explanation: msg('mechanisms.allStudentsStand'),
  citation: CITATIONS.abdulkadirogluSonmez,
  oneCutoff: true,
  refuses: ({ lottery }) => (lottery === 'per-school' ? ['lottery', msg('mechanisms.oneQueueLottery')] : undefined),
  honestyIsSafe: true,
  honesty: msg('mechanisms.listCannotChange'),
  settings: ['orderBy'],
  arrange: (round) => ({
    ...round,
    priority: Float64Array.from(ownersOf(round.lists), (student) => round.order?.[student] ?? 0),
  }),
});
