/** A vector with few nonzero entries, held in full beside a list of where they are. */
export class SparseVector {
  readonly values: Float64Array;
  readonly used: Int32Array;
  count = 0;
  private readonly listed: Uint8Array;

  constructor(size: number) {
    [this.values, this.used, this.listed] = [new Float64Array(size), new Int32Array(size), new Uint8Array(size)];
  }

  add(index: number, value: number): void {
    if (this.listed[index] === 0) {
      this.listed[index] = 1;
      this.used[this.count++] = index;
    }
    this.values[index] += value;
  }

  /** Adds a multiple of this vector to the row of a matrix that starts at `row`. */
  addTo(matrix: Float64Array, row: number, factor: number): void {
    const { values, used, count } = this;
    if (factor !== 0) for (let k = 0; k < count; k++) matrix[row + used[k]] += factor * values[used[k]];
  }

  scale(factor: number): void {
    for (let k = 0; k < this.count; k++) this.values[this.used[k]] *= factor;
  }

  clear(): void {
    for (let k = 0; k < this.count; k++) this.values[this.used[k]] = this.listed[this.used[k]] = 0;
    this.count = 0;
  }
}

/** Builds a symmetric matrix as `half` plus its transpose, so that a caller may add each product on either side. */
export class SymmetricSum {
  readonly half: Float64Array;
  /** Dense vectors wait until there are four, which then share one pass over the matrix. */
  private readonly waiting: Float64Array[];
  private readonly signs = new Float64Array(4);
  private count = 0;

  constructor(private readonly size: number) {
    this.half = new Float64Array(size * size);
    this.waiting = [0, 1, 2, 3].map(() => new Float64Array(size));
  }

  /** Adds `sign` times v v'. */
  addOuter({ values, used, count }: SparseVector, sign: number): void {
    const { half, size } = this;
    if (3 * count > size) {
      this.waiting[this.count].set(values);
      this.signs[this.count++] = sign;
      if (this.count === 4) this.flush();
      return;
    }
    for (let a = 0; a < count; a++) {
      const row = used[a] * size;
      const x = sign * values[used[a]];
      for (let b = 0; b < a; b++) half[row + used[b]] += x * values[used[b]];
      half[row + used[a]] += 0.5 * x * values[used[a]];
    }
  }

  private flush(): void {
    const { half, size, signs } = this;
    const p = this.waiting[0];
    const q = this.waiting[1];
    const r = this.waiting[2];
    const s = this.waiting[3];
    signs.fill(0, this.count);
    for (let i = 0; i < size; i++) {
      const a = signs[0] * p[i];
      const b = signs[1] * q[i];
      const c = signs[2] * r[i];
      const d = signs[3] * s[i];
      const row = i * size;
      for (let j = 0; j < i; j++) half[row + j] += a * p[j] + b * q[j] + c * r[j] + d * s[j];
      half[row + i] += 0.5 * (a * p[i] + b * q[i] + c * r[i] + d * s[i]);
    }
    this.count = 0;
  }

  /** The whole matrix. Nothing can be added afterwards. */
  finish(): Float64Array {
    const { half, size } = this;
    if (this.count > 0) this.flush();
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) half[i * size + j] = half[j * size + i] = half[i * size + j] + half[j * size + i];
    }
    return half;
  }
}
