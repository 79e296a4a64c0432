/** The finaliser of MurmurHash3: every input bit reaches every output bit. */
function mix(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/**
 * A stream of random numbers (the sfc32 generator), keyed by the study's seed, a purpose and indices such as the draw.
 * The same key gives the same numbers in any worker, whatever else has been drawn.
 */
export class Random {
  private a = 0x243f6a88;
  private b = 0x13198a2e;
  private c = 0x299f31d0;
  private counter = 1;

  constructor(seed: number, purpose: string, ...indices: number[]) {
    this.absorb(seed | 0);
    this.absorb(Math.floor(seed / 2 ** 32) | 0);
    this.absorb(purpose.length);
    for (let i = 0; i < purpose.length; i++) this.absorb(purpose.charCodeAt(i));
    for (const index of indices) this.absorb(index);
    for (let i = 0; i < 12; i++) this.next();
  }

  private absorb(word: number): void {
    this.a = mix(this.a + word + 0x7f4a7c15);
    this.b = mix(this.b ^ this.a);
    this.c = mix(this.c + this.b);
    this.a ^= this.c >>> 7;
  }

  private next(): number {
    const result = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }

  /** Strictly between 0 and 1, with 52 random bits, so that logs are finite and lotteries do not tie. */
  uniform(): number {
    return ((this.next() >>> 6) * 2 ** 26 + (this.next() >>> 6) + 0.5) / 2 ** 52;
  }

  /** From 0 to `count - 1`. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  gumbel(): number {
    return -Math.log(this.exponential());
  }

  normal(): number {
    return Math.sqrt(2 * this.exponential()) * Math.cos(2 * Math.PI * this.uniform());
  }
}

/** A uniform number that depends only on another one and an index, for where a stream a student would cost too much. */
export function keyedUniform(key: number, index: number): number {
  return ((mix(mix((key * 2 ** 32) | 0) + Math.imul(index + 1, 0x9e3779b1)) >>> 0) + 0.5) / 2 ** 32;
}
