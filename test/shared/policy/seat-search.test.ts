import { searchSeats } from '@shared/analyses/exploration/seat-search';
import { expect, test } from 'vitest';

test('seats go to a little-wanted school, and past students who do not count, where that helps most', async () => {
  // Each school's waiting list, with 1 for a student who counts.
  const queues = {
    big: Array.from({ length: 60 }, (_, at) => Number(at % 10 === 9)),
    late: [0, 0, 1, 1, 1],
    small: [1],
  };
  const schools = Object.entries(queues).map(([school, { length }]) => ({ school, seats: 20, waiting: length }));
  const placed = (allocation) =>
    [...allocation].reduce((sum, [school, seats]) => sum + queues[school].slice(0, seats).filter(Boolean).length, 0);
  const { allocation } = await searchSeats(schools, 16, 1, async (allocations) => allocations.map(placed));
  expect(Object.fromEntries(allocation)).toEqual({ small: 1, late: 5, big: 10 });
});
