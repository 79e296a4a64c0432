// The normal distribution function and its inverse, four at a time. Every constant is loaded from a table, which
// takes one instruction where a vector written in the code takes four.
import { add, mul, sub } from '../../../two-sided/kernel/simd.as';

// Polynomials, highest power first.
/** The fit to erfc in Numerical Recipes (6.2): its even powers, and its odd ones. */
const EVEN = memory.data<f32>([-0.82215223, -1.13520398, -0.18628806, 0.37409196, -1.26551223]);
const ODD = memory.data<f32>([0.17087277, 1.48851587, 0.27886807, 0.09678418, 1.00002368]);
/** The Taylor series of 2 to a power: even and odd. */
const POWER_EVEN = memory.data<f32>([0.000154035304, 0.00961812911, 0.240226507, 1]);
const POWER_ODD = memory.data<f32>([0.00133335581, 0.0555041087, 0.693147181]);
const LOGARITHM = memory.data<f32>([2.0 / 7, 2.0 / 5, 2.0 / 3, 2]);
/** Wichura's (1988) PPND7: the numerator and denominator for the centre, the near tail and the far tail. */
const CENTRE = memory.data<f32>([
  59.10937472, 159.29113202, 50.434271938, 3.3871327179, 67.1875636, 78.757757664, 17.895169469, 1,
]);
const NEAR = memory.data<f32>([0.17023821103, 1.3067284816, 2.75681539, 1.4234372777, 0.12021132975, 0.7370016425, 1]);
const FAR = memory.data<f32>([
  0.017337203997, 0.42868294337, 3.081226386, 6.657905115, 0.012258202635, 0.24197894225, 1,
]);

const ONE = memory.data<f32>([1]);
const HALF = memory.data<f32>([0.5]);
const SIGN = memory.data<u32>([0x80000000]);
const ROOT_HALF = memory.data<f32>([0.707106781]);
const ROOT_EIGHTH = memory.data<f32>([0.353553391]);
const LN_2 = memory.data<f32>([0.693147181]);
const LOG2_E = memory.data<f32>([1.44269504]);
/** Adding it rounds a number, and leaves it in the low bits. */
const ROUNDER = memory.data<f32>([12582912]);
/** Where the centre ends; where the near and far tails are measured from; the least that each tail can be. */
const LIMITS = memory.data<f32>([0.180625, 1.6, 5, 1e-35, 3e-8]);

export function splat(at: usize): v128 {
  return v128.load32_splat(at);
}

function quadratic(x: v128, at: usize): v128 {
  return add(mul(add(mul(splat(at), x), splat(at + 4)), x), splat(at + 8));
}

function cubic(x: v128, at: usize): v128 {
  return add(mul(inline.always(quadratic(x, at)), x), splat(at + 12));
}

function quartic(x: v128, at: usize): v128 {
  return add(mul(inline.always(cubic(x, at)), x), splat(at + 16));
}

/** Phi, for z within 12 of 0. The lower tail keeps its relative precision. */
export function cdf(z: v128): v128 {
  const t = f32x4.div(splat(ONE), add(mul(v128.andnot(z, splat(SIGN)), splat(ROOT_EIGHTH)), splat(ONE)));
  const square = mul(t, t);
  const fit = add(inline.always(quartic(square, EVEN)), mul(t, inline.always(quartic(square, ODD))));
  const power = mul(sub(fit, mul(mul(z, z), splat(HALF))), splat(LOG2_E));
  const rounded = add(power, splat(ROUNDER));
  const x = sub(power, sub(rounded, splat(ROUNDER)));
  const xx = mul(x, x);
  const series = add(inline.always(cubic(xx, POWER_EVEN)), mul(x, inline.always(quadratic(xx, POWER_ODD))));
  const tail = mul(mul(splat(HALF), t), i32x4.add(series, i32x4.shl(rounded, 23)));
  return v128.bitselect(tail, sub(splat(ONE), tail), i32x4.shr_s(z, 31));
}

export function quantile(p: v128): v128 {
  const q = sub(p, splat(HALF));
  const m = sub(splat(LIMITS), mul(q, q));
  const tail = f32x4.pmin(f32x4.pmax(p, splat(LIMITS + 12)), f32x4.pmax(sub(splat(ONE), p), splat(LIMITS + 16)));
  // Its logarithm, from a power of 2 and a part between the roots of 1/2 and 2.
  const power = i32x4.shr_s(i32x4.sub(tail, splat(ROOT_HALF)), 23);
  const part = i32x4.sub(tail, i32x4.shl(power, 23));
  const s = f32x4.div(sub(part, splat(ONE)), add(part, splat(ONE)));
  const log = add(mul(f32x4.convert_i32x4_s(power), splat(LN_2)), mul(s, inline.always(cubic(mul(s, s), LOGARITHM))));
  const r = f32x4.sqrt(v128.xor(log, splat(SIGN)));

  const near = sub(r, splat(LIMITS + 4));
  const outer = i32x4.shr_s(m, 31);
  const central = mul(v128.andnot(q, splat(SIGN)), inline.always(cubic(m, CENTRE)));
  let above = v128.bitselect(inline.always(cubic(near, NEAR)), central, outer);
  let below = v128.bitselect(inline.always(quadratic(near, NEAR + 16)), inline.always(cubic(m, CENTRE + 16)), outer);
  const remote = f32x4.gt(r, splat(LIMITS + 8));
  if (v128.any_true(remote)) {
    const far = sub(r, splat(LIMITS + 8));
    above = v128.bitselect(inline.always(cubic(far, FAR)), above, remote);
    below = v128.bitselect(inline.always(quadratic(far, FAR + 16)), below, remote);
  }
  return v128.xor(f32x4.div(above, below), v128.and(q, splat(SIGN)));
}
