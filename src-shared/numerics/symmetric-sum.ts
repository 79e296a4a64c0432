import { gram } from './gram';

const BATCH = 64;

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
  /** Dense vectors of one sign wait here, as columns, and then share one pass over the matrix. */
  private readonly waiting: Float64Array;
  private sign = 0;
  private count = 0;

  constructor(private readonly size: number) {
    this.half = new Float64Array(size * size);
    this.waiting = new Float64Array(size * BATCH);
  }

  /** Adds `sign` times v v'. */
  addOuter({ values, used, count }: SparseVector, sign: number): void {
    const { half, size } = this;
    if (3 * count > size && sign === (this.sign ||= sign)) {
      for (let i = 0; i < size; i++) this.waiting[i * BATCH + this.count] = values[i];
      if (++this.count === BATCH) this.flush();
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
    const { half, size, sign } = this;
    const { products, start, stride } = gram(this.waiting, size, BATCH);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) half[i * size + j] += (j < i ? sign : 0.5 * sign) * products[start + i * stride + j];
    }
    this.waiting.fill(0);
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
