import { ownersOf } from '../clearing/order';
import { proposing } from '../clearing/proposals';

export const serialDictatorship = proposing({
  label: 'Serial dictatorship',
  explanation:
    'All students stand in one queue, by lottery or by a score. ' +
    "Each in turn takes their highest choice that still has a seat, and schools' own priorities play no part.",
  honestyIsSafe: true,
  honesty: 'A list cannot change a place in the queue.',
  settings: ['orderBy'],
  arrange: (round) => ({
    ...round,
    priority: Float64Array.from(ownersOf(round.lists), (student) => round.order?.[student] ?? 0),
  }),
});
