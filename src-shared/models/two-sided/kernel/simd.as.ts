// Vectors of four single-precision numbers.

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function all(x: f32): v128 {
  return f32x4.splat(x);
}

export function clamp(x: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(high, f32x4.pmax(low, x));
}

/** A whole number below 2^22 in size, as an integer: adding 1.5 x 2^23 leaves it in the low bits. */
export function whole(x: v128): v128 {
  return i32x4.sub(add(x, all(12582912)), all(12582912));
}

export function sumOfLanes(x: v128): f32 {
  const pairs = add(x, v128.shuffle<f32>(x, x, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** exp(-z^2 / 2), as a power of 2 times a Taylor series. */
export function bell(z: v128): v128 {
  const power = f32x4.pmax(all(-100), mul(mul(z, z), all(<f32>(-0.5 / Math.LN2))));
  const nearest = f32x4.nearest(power);
  const x = mul(sub(power, nearest), all(<f32>Math.LN2));
  const square = mul(x, x);
  const high = add(add(all(1.0 / 24), mul(x, all(1.0 / 120))), mul(square, all(1.0 / 720)));
  const middle = add(add(all(0.5), mul(x, all(1.0 / 6))), mul(square, high));
  return i32x4.add(add(add(all(1), x), mul(square, middle)), i32x4.shl(whole(nearest), 23));
}

export function taylor(value: v128, slope: v128, curve: v128, offset: v128): v128 {
  return add(value, mul(offset, add(slope, mul(offset, curve))));
}
