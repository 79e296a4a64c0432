import { countPlaced } from '../../admission/clearing/order';
import type { Market } from '../../market/market';
import { marketOfStudents } from '../../market/subsets';
import { Random } from '../../numerics/random';

/** Which students are held out: 1 for exactly that share of them. */
export function heldOutOf({ students }: Market, share: number, seed: number): Uint8Array {
  const random = new Random(seed, 'held out');
  const held = new Uint8Array(students.ids.length);
  for (let student = 0, left = Math.round(share * held.length); left > 0; student++)
    if (random.uniform() * (held.length - student) < left) left -= held[student] = 1;
  return held;
}

export function notHeldOut(held: Uint8Array): Int32Array {
  return Int32Array.from(held.keys()).filter((student) => !held[student]);
}

/** The students whom the fit may see, with their share of the seats, so that places are as scarce as they were. */
export function fittedPart(market: Market, held: Uint8Array): Market {
  const part = marketOfStudents(market, notHeldOut(held));
  const { seats } = market.schools;
  if (!seats) return part;
  const share = part.students.ids.length / held.length;
  const [whole, own] = [market, part].map(
    ({ students }) => students.assigned && countPlaced(students.assigned, seats.length),
  );
  const scaled = seats.map((count, school) => {
    if (!whole || !own) return Math.round(share * count);
    // A school that was full stays so, and one with room keeps some.
    return own[school] + Math.ceil(share * Math.max(0, count - whole[school]));
  });
  return { ...part, schools: { ...market.schools, seats: scaled } };
}
