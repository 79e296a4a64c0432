function sumOf(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Writes the dot product of rows i and j, for j up to i, at `out`. `size` is a multiple of 4, and `width` of 2. */
export function gram(rows: usize, out: usize, size: i32, width: i32): void {
  const stride = <usize>width * 8;
  for (let i = 0; i < size; i++) {
    const own = rows + <usize>i * stride;
    for (let j = 0; j <= i; j += 4) {
      const other = rows + <usize>j * stride;
      let a = f64x2.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let k: usize = 0; k < stride; k += 16) {
        const x = v128.load(own + k);
        a = f64x2.add(a, f64x2.mul(x, v128.load(other + k)));
        b = f64x2.add(b, f64x2.mul(x, v128.load(other + stride + k)));
        c = f64x2.add(c, f64x2.mul(x, v128.load(other + 2 * stride + k)));
        d = f64x2.add(d, f64x2.mul(x, v128.load(other + 3 * stride + k)));
      }
      const at = out + (<usize>i * <usize>size + <usize>j) * 8;
      store<f64>(at, sumOf(a));
      store<f64>(at, sumOf(b), 8);
      store<f64>(at, sumOf(c), 16);
      store<f64>(at, sumOf(d), 24);
    }
  }
}
