import { CITATIONS } from '../../text/citations';
import { ownersOf } from '../clearing/order';
import { proposing } from './mechanism';

export const serialDictatorship = proposing({
  name: 'serial-dictatorship',
  label: 'Serial dictatorship',
  explanation:
    'All students stand in one queue, by lottery or by a score. ' +
    "Each in turn takes their highest choice that still has a seat, and schools' own priorities play no part.",
  citation: CITATIONS.abdulkadirogluSonmez,
  oneCutoff: true,
  refuses: ({ lottery }) => (lottery === 'per-school' ? ['lottery', 'has one queue, and so one lottery'] : undefined),
  honestyIsSafe: true,
  honesty: 'A list cannot change a place in the queue.',
  settings: ['orderBy'],
  arrange: (round) => ({
    ...round,
    priority: Float64Array.from(ownersOf(round.lists), (student) => round.order?.[student] ?? 0),
  }),
});
