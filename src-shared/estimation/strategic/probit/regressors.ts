import { InputError } from '../../../contract/errors';
import type { Layout } from '../layout';

const MOST_COLUMNS = 3000;

/** The terms of a sector's families, without their zeros. The numeraire comes negated, as one more slope. */
export class Regressors {
  /** Family i has the entries from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Int32Array;
  readonly option: Uint8Array;
  readonly slope: Uint16Array;
  readonly value: Float64Array;
  /** A column is a slope at one option. These are the sums of their products, over the informative families. */
  private readonly products: Float64Array;
  private readonly columns: { slope: Int32Array; option: Int32Array };

  constructor(
    { terms, standing }: Layout,
    families: { student: number; pairs: Int32Array }[],
    private readonly size: number,
    informative: number,
  ) {
    const { design, indexOf, slopes } = terms;
    const order = new Int32Array(design.longest).map((_, k) => k);
    const [options, indices, values]: number[][] = [[], [], []];
    this.offsets = new Int32Array(families.length + 1);
    families.forEach(({ student, pairs }, i) => {
      const first = standing.pairs.offsets[student];
      design.load(student, { order, size: standing.pairs.offsets[student + 1] - first }, false);
      design.values.forEach((own, t) => {
        pairs.forEach((pair, option) => {
          const slope = pair < 0 ? -1 : indexOf[design.indices[t][pair - first]];
          if (slope < 0 || own[pair - first] === 0) return;
          options.push(option);
          indices.push(slope);
          values.push(slope === slopes.length ? -own[pair - first] : own[pair - first]);
        });
      });
      this.offsets[i + 1] = values.length;
    });
    [this.option, this.slope, this.value] = [
      new Uint8Array(options),
      new Uint16Array(indices),
      new Float64Array(values),
    ];

    const numbered = new Map<number, number>();
    const columnOf = options.map((option, at) => {
      const key = indices[at] * size + option;
      if (!numbered.has(key)) numbered.set(key, numbered.size);
      return numbered.get(key)!;
    });
    if (numbered.size > MOST_COLUMNS) {
      const cause = `The model's coefficients apply at different schools in ${numbered.size} ways, and the limit is ${MOST_COLUMNS}.`;
      throw new InputError({ code: 'too-many-coefficients', cause, remedy: 'Use fewer terms with levels.' });
    }
    const keys = Int32Array.from(numbered.keys());
    this.columns = { slope: keys.map((key) => key / size), option: keys.map((key) => key % size) };
    this.products = new Float64Array(keys.length ** 2);
    for (let i = 0; i < informative; i++) {
      for (let a = this.offsets[i]; a < this.offsets[i + 1]; a++) {
        const row = columnOf[a] * keys.length;
        for (let b = this.offsets[i]; b < this.offsets[i + 1]; b++)
          this.products[row + columnOf[b]] += values[a] * values[b];
      }
    }
  }

  /** Writes one family's mean utilities. */
  means(family: number, slopes: Float64Array, out: Float64Array): void {
    const { option, slope, value } = this;
    for (let j = 0; j < out.length; j++) out[j] = 0;
    for (let at = this.offsets[family], end = this.offsets[family + 1]; at < end; at++) {
      out[option[at]] += value[at] * slopes[slope[at]];
    }
  }

  /** Adds X' w for one family. */
  addScore(family: number, weights: Float64Array, score: Float64Array): void {
    const { option, slope, value } = this;
    for (let at = this.offsets[family], end = this.offsets[family + 1]; at < end; at++) {
      score[slope[at]] += value[at] * weights[option[at]];
    }
  }

  /** Adds the sum of X' P X over families, to a matrix with `count` rows. */
  addInformation(precision: Float64Array, information: Float64Array, count: number): void {
    const { slope, option } = this.columns;
    for (let a = 0, at = 0; a < slope.length; a++) {
      const [row, from] = [slope[a] * count, option[a] * this.size];
      for (let b = 0; b < slope.length; b++)
        information[row + slope[b]] += this.products[at++] * precision[from + option[b]];
    }
  }
}
