import { InputError } from '../../../text/errors';
import { msg } from '../../../text/message';
import type { Layout } from '../layout';

const MOST_COLUMNS = 3000;

/** The terms of a sector's families, without their zeros. The numeraire comes negated, as one more slope. */
export class Regressors {
  /** Family i has the entries from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
  /** A column is a slope at one option. */
  readonly columns: { slope: Int32Array; option: Int32Array };
  /** The sums of the columns' products, over the informative families. */
  private readonly products: Float64Array;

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

    const numbered = new Map<number, number>();
    const columnOf = options.map((option, at) => {
      const key = indices[at] * size + option;
      if (!numbered.has(key)) numbered.set(key, numbered.size);
      return numbered.get(key)!;
    });
    if (numbered.size > MOST_COLUMNS) {
      const cause = msg('strategic.modelsCoefficientsApply', { count: numbered.size, mostColumns: MOST_COLUMNS });
      throw new InputError({ code: 'too-many-coefficients', cause, remedy: msg('strategic.useFewerTerms') });
    }
    [this.column, this.value] = [new Int32Array(columnOf), new Float64Array(values)];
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
