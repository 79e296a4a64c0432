// The work that the sampler does for every family, in single precision. Families go in groups of four, one to a lane.
// A term or a row is a list of entries, each an offset and a vector, which leaves out what is 0 in all four lanes.
import { add, all, mul, sub } from '../../../two-sided/kernel/simd.as';
import { DRAW, drawWithin, uniform } from './truncated.as';

export { GENERATOR } from './truncated.as';

/** Groups take each move in tiles, so that the processor can overlap their long chains of arithmetic. */
export const TILE: usize = 8;

/* eslint-disable prefer-const -- the host assigns these */
// The host sets these. Counts come first, then addresses.
export let size: usize = 0;
export let groups: usize = 0;
export let mostRows: usize = 0;
/** A vector for each option of each group. */
export let utilities: usize = 0;
export let means: usize = 0;
/** A vector a group: 1 where it informs the estimates; a mask of the sincere; the chance of taking part in a move. */
export let weights: usize = 0;
export let sincere: usize = 0;
export let activity: usize = 0;
/** A vector a group, written by `walk`: the least slack in the cone that was not walked in. */
export let otherSlack: usize = 0;
/** For each group: its strategic rows, and all its rows. */
export let rowCounts: usize = 0;
/** Where each group's terms start, and each move of each group's rows. */
export let termStarts: usize = 0;
export let moveStarts: usize = 0;
export let offsets: usize = 0;
export let values: usize = 0;
/** For each column: its score, then its slope and the offset of its option. */
export let columns: usize = 0;
/** A row a move: the precision times its direction. Then each move's standard deviation. */
export let response: usize = 0;
export let spreads: usize = 0;
export let scatter: usize = 0;
/** Room for a tile: the precision times the shocks, each row's slack and floor, and the draw in hand. */
export let pulls: usize = 0;
export let slacks: usize = 0;
export let draws: usize = 0;
/* eslint-enable prefer-const */

function word(array: usize, index: usize): usize {
  return <usize>load<i32>(array + 4 * index);
}

function addTo(at: usize, value: v128): void {
  v128.store(at, add(v128.load(at), value));
}

export function findMeans(): void {
  memory.fill(means, 0, 16 * size * groups);
  for (let group: usize = 0; group < groups; group++) {
    for (let at = word(termStarts, group), end = word(termStarts, group + 1); at < end; at++) {
      const column = columns + word(offsets, at);
      addTo(
        means + 16 * size * group + word(column, 5),
        mul(v128.load(values + 16 * at), v128.load32_splat(column, 16)),
      );
    }
  }
}

export function stretch(factor: f32): void {
  const by = all(factor);
  for (let at = utilities, end = at + 16 * size * groups; at < end; at += 16) v128.store(at, mul(v128.load(at), by));
}

function findPull(group: usize, pull: usize): void {
  const bytes: usize = 16 * size;
  for (let j: usize = 0; j < bytes; j += 16) {
    v128.store(draws + j, sub(v128.load(utilities + bytes * group + j), v128.load(means + bytes * group + j)));
  }
  for (let j: usize = 0, at = response; j < bytes; j += 16) {
    let sum = all(0);
    for (let k: usize = 0; k < bytes; k += 16, at += 16) sum = add(sum, mul(v128.load(at), v128.load(draws + k)));
    v128.store(pull + j, sum);
  }
}

/** A row of the cone that a family is not in gets a floor so high that it never binds. */
function findSlack(group: usize, slack: usize): void {
  let floor = v128.bitselect(all(1e20), all(1e-10), v128.load(sincere + 16 * group));
  for (let row: usize = 0, end = word(rowCounts, 2 * group + 1); row < end; row++) {
    if (row === word(rowCounts, 2 * group))
      floor = v128.bitselect(all(1e-10), all(1e20), v128.load(sincere + 16 * group));
    v128.store(slack + 32 * row, all(0));
    v128.store(slack + 32 * row, floor, 16);
  }
  for (let j: usize = 0; j < size; j++) shift(group, j, slack, v128.load(utilities + 16 * (size * group + j)));
}

function shift(group: usize, move: usize, slack: usize, step: v128): void {
  const starts = moveStarts + 4 * ((size + 1) * group + move);
  for (let at = word(starts, 0), end = word(starts, 1); at < end; at++) {
    addTo(slack + word(offsets, at), mul(v128.load(values + 16 * at), step));
  }
}

/** Moves one option's utility, or with `move` equal to `size` all of them, for a tile of groups. */
function takeMove(first: usize, count: usize, move: usize, partly: bool): void {
  const from: usize = move < size ? 16 * move : 0;
  const to: usize = move < size ? from + 16 : 16 * size;
  const spread = v128.load32_splat(spreads + 4 * move);
  for (let k: usize = 0; k < count; k++) {
    const starts = moveStarts + 4 * ((size + 1) * (first + k) + move);
    let rising = all(1e-10);
    let falling = all(-1e-10);
    for (let at = word(starts, 0), end = word(starts, 1); at < end; at++) {
      const row = slacks + 32 * mostRows * k + word(offsets, at);
      const rate = f32x4.div(v128.load(values + 16 * at), f32x4.pmax(v128.load(row), v128.load(row, 16)));
      rising = f32x4.pmax(rising, rate);
      falling = f32x4.pmin(falling, rate);
    }
    let pull = all(0);
    for (let j = from; j < to; j += 16) pull = add(pull, v128.load(pulls + 16 * size * k + j));
    // From here on, steps are in standard deviations.
    v128.store(draws + DRAW * k, f32x4.div(all(-1), mul(rising, spread)));
    v128.store(draws + DRAW * k, f32x4.div(all(-1), mul(falling, spread)), 16);
    v128.store(draws + DRAW * k, mul(pull, spread), 32);
  }
  drawWithin(draws, count);
  for (let k: usize = 0; k < count; k++) {
    let step = mul(spread, v128.load(draws + DRAW * k));
    if (partly) step = v128.and(step, f32x4.lt(uniform(), v128.load(activity + 16 * (first + k))));
    for (let j = from; j < to; j += 16) addTo(utilities + 16 * size * (first + k) + j, step);
    shift(first + k, move, slacks + 32 * mostRows * k, step);
    const pull = pulls + 16 * size * k;
    const along = response + 16 * size * move;
    for (let j: usize = 0, end: usize = 16 * size; j < end; j += 16) addTo(pull + j, mul(v128.load(along + j), step));
  }
}

/** Takes every move in turn. A `reversible` walk then takes them back again, and heeds `activity`. */
export function walk(reversible: bool): void {
  for (let first: usize = 0; first < groups; first += TILE) {
    const count = min(TILE, groups - first);
    for (let k: usize = 0; k < count; k++) {
      findPull(first + k, pulls + 16 * size * k);
      findSlack(first + k, slacks + 32 * mostRows * k);
    }
    for (let move: usize = 0; move <= size; move++) takeMove(first, count, move, reversible);
    if (!reversible) continue;
    for (let move = size; move > 0; move--) takeMove(first, count, move - 1, reversible);
    for (let k: usize = 0; k < count; k++) {
      let least = all(1e20);
      for (
        let row = slacks + 32 * mostRows * k, end = row + 32 * word(rowCounts, 2 * (first + k) + 1);
        row < end;
        row += 32
      ) {
        least = f32x4.pmin(least, v128.bitselect(v128.load(row), least, f32x4.gt(v128.load(row, 16), all(1))));
      }
      v128.store(otherSlack + 16 * (first + k), least);
    }
  }
}

/** Adds each column's values times the pull at its option. */
export function findScores(): void {
  for (let group: usize = 0; group < groups; group++) {
    findPull(group, pulls);
    const weight = v128.load(weights + 16 * group);
    for (let at = word(termStarts, group), end = word(termStarts, group + 1); at < end; at++) {
      const column = columns + word(offsets, at);
      addTo(column, mul(mul(v128.load(values + 16 * at), weight), v128.load(pulls + word(column, 5))));
    }
  }
}

/** The lower triangle of the shocks' outer products, row by row. */
export function findScatter(): void {
  const bytes: usize = 16 * size;
  memory.fill(scatter, 0, bytes * size);
  for (let group: usize = 0; group < groups; group++) {
    const weight = v128.load(weights + 16 * group);
    for (let j: usize = 0, at = scatter; j < bytes; j += 16) {
      const shock = mul(weight, sub(v128.load(utilities + bytes * group + j), v128.load(means + bytes * group + j)));
      v128.store(pulls + j, shock);
      for (let k: usize = 0; k <= j; k += 16, at += 16) addTo(at, mul(shock, v128.load(pulls + k)));
    }
  }
}
