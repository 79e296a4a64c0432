// Which rivals matter to a student, and where each stands in the tables.

import {
  CHANCE_NODE,
  CHANCE_OFFSET,
  COLUMN,
  ENTRY,
  INVERSE_SCALE,
  LAST_COLUMN,
  MARGIN,
  MEAN,
  NODES_PER_UNIT,
  OFFSET,
  RIVALS,
  ROOM,
  ROW_BYTES,
  SUMS,
  TABLE,
  TABLE_ROW,
  TABLE_ROWS,
  ZERO_COLUMN,
  chanceNodes,
  chanceRange,
  chanceTable,
  step,
} from './layout.as';
import { add, all, clamp, mul, sub, whole } from './simd.as';
import { setBytes } from './sets.as';

/** A rival is skipped when its squared distance from mattering, in standard deviations, exceeds this. */
const OUT_OF_PLAY: f32 = 20;

/** Finds each slot's place in its table of Phi, and in the table of chances of admission. */
export function locateRivals(): void {
  const zero = all(0);
  const range = all(chanceRange);
  for (let k: usize = 0; k < setBytes; k += 16) {
    const exact = clamp(f32x4.neg(mul(v128.load(k, MEAN), v128.load(k, NODES_PER_UNIT))), all(-4e6), all(4e6));
    const node = f32x4.nearest(exact);
    const rows = v128.load(k, TABLE_ROWS);
    const column = f32x4.floor(f32x4.div(add(node, all(0.5)), rows));
    const rowStart = i32x4.mul(whole(sub(node, mul(column, rows))), v128.load(k, ROW_BYTES));
    v128.store(k, sub(exact, node), OFFSET);
    v128.store(k, i32x4.add(whole(column), v128.load(k, ZERO_COLUMN)), COLUMN);
    v128.store(k, i32x4.add(v128.load(k, TABLE), rowStart), TABLE_ROW);

    const margin = clamp(v128.load(k, MARGIN), f32x4.neg(range), range);
    const place = mul(margin, all(chanceNodes));
    const nearest = f32x4.nearest(place);
    v128.store(k, sub(place, nearest), CHANCE_OFFSET);
    v128.store(k, i32x4.add(i32x4.splat(<i32>chanceTable), whole(mul(nearest, all(48)))), CHANCE_NODE);
    const shortfall = f32x4.pmin(zero, margin);
    v128.store(k, sub(all(OUT_OF_PLAY), mul(shortfall, shortfall)), ROOM);
    v128.store(4 * k, zero, SUMS);
    v128.store(4 * k, zero, SUMS + 16);
    v128.store(4 * k, zero, SUMS + 32);
    v128.store(4 * k, zero, SUMS + 48);
  }
}

/** Lists the slots that matter at or above a lattice point, and returns the list's length in bytes. */
export function listRivals(first: i32): usize {
  const lowest = all(<f32>first * step);
  const shift = i32x4.splat(first);
  const zero = all(0);
  let count: usize = 0;
  for (let k: usize = 0; k < setBytes; k += 16) {
    const z = f32x4.pmax(zero, mul(sub(lowest, v128.load(k, MEAN)), v128.load(k, INVERSE_SCALE)));
    const inPlay = <usize>i32x4.bitmask(f32x4.lt(mul(z, z), v128.load(k, ROOM)));
    const column = i32x4.min_s(i32x4.max_s(i32x4.add(v128.load(k, COLUMN), shift), zero), v128.load(k, LAST_COLUMN));
    v128.store(k, i32x4.add(v128.load(k, TABLE_ROW), i32x4.shl(column, 2)), ENTRY);
    // Written whether or not it counts, because a branch here could not be predicted.
    store<usize>(count, k, RIVALS);
    count += (inPlay & 1) << 2;
    store<usize>(count, k + 4, RIVALS);
    count += (inPlay & 2) << 1;
    store<usize>(count, k + 8, RIVALS);
    count += inPlay & 4;
    store<usize>(count, k + 12, RIVALS);
    count += (inPlay & 8) >> 1;
  }
  return count;
}
