import { add, all, clamp, mul, sub } from '../../../two-sided/kernel/simd.as';
import { cdf, quantile, splat } from './normal.as';

/** The state of four xoshiro128++ generators. */
export const GENERATOR = memory.data(64, 16);
/** The bytes of one draw: the least and the greatest step, the present value, and room to work. */
export const DRAW: usize = 96;

const HALF = memory.data<f32>([0.5]);
const UNIT = memory.data<f32>([1.0 / 8388608]);
const SIGN = memory.data<u32>([0x80000000]);
/** Beyond 12 deviations Phi is 0 or 1, and an interval that ends beyond 9 is pulled in. */
const REACH = memory.data<f32>([12, -12, -9]);

function rotated(bits: v128, by: i32): v128 {
  return v128.or(i32x4.shl(bits, by), i32x4.shr_u(bits, 32 - by));
}

export function uniform(): v128 {
  const a = v128.load(GENERATOR);
  const b = v128.load(GENERATOR, 16);
  const last = v128.load(GENERATOR, 48);
  const c = v128.xor(v128.load(GENERATOR, 32), a);
  const d = v128.xor(last, b);
  v128.store(GENERATOR, v128.xor(a, d));
  v128.store(GENERATOR, v128.xor(b, c), 16);
  v128.store(GENERATOR, v128.xor(c, i32x4.shl(b, 9)), 32);
  v128.store(GENERATOR, inline.always(rotated(d, 11)), 48);
  const bits = i32x4.add(inline.always(rotated(i32x4.add(a, last), 7)), a);
  return mul(add(f32x4.convert_i32x4_s(i32x4.shr_u(bits, 9)), splat(HALF)), splat(UNIT));
}

/**
 * Draws standard normal values within their bounds, by inverting Phi, and leaves the step to each in place of its least
 * step. The stages are separate loops, so that the processor can overlap their long chains of arithmetic.
 */
export function drawWithin(draws: usize, count: usize): void {
  const end = draws + DRAW * count;
  for (let draw = draws; draw < end; draw += DRAW) {
    const low = add(v128.load(draw, 32), v128.load(draw));
    const high = add(v128.load(draw, 32), v128.load(draw, 16));
    // The interval is mirrored into the lower tail, where Phi is precise.
    const mirrored = v128.andnot(splat(SIGN), add(low, high));
    const top = f32x4.pmin(f32x4.pmin(v128.xor(low, splat(SIGN)), high), splat(REACH));
    const lift = f32x4.pmax(all(0), sub(splat(REACH + 8), top));
    const bottom = f32x4.pmax(add(f32x4.pmin(v128.xor(high, splat(SIGN)), low), lift), splat(REACH + 4));
    const below = v128.any_true(f32x4.gt(bottom, splat(REACH + 4))) ? inline.always(cdf(bottom)) : all(0);
    v128.store(draw, add(below, mul(inline.always(uniform()), sub(inline.always(cdf(add(top, lift))), below))), 48);
    v128.store(draw, lift, 64);
    v128.store(draw, mirrored, 80);
  }
  for (let draw = draws; draw < end; draw += DRAW) {
    const drawn = v128.xor(sub(inline.always(quantile(v128.load(draw, 48))), v128.load(draw, 64)), v128.load(draw, 80));
    v128.store(draw, clamp(sub(drawn, v128.load(draw, 32)), v128.load(draw), v128.load(draw, 16)));
  }
}
