import type { Random } from '../../../../numerics/random';
import { instantiate, PAGE } from '../../../../numerics/wasm';
import type { Panel } from '../../problem';
import { entriesOf, LANES } from './entries';
import binary from './sweep.as.ts?wasm';

type Exports = Record<string, { value: number }> & {
  findMeans(): void;
  stretch(factor: number): void;
  walk(reversible: boolean): void;
  findScores(): void;
  findScatter(): void;
};

/** Words in a column's record. */
const RECORD = 8;

/** Where a family's utility for an option is kept. */
export function placeOf(family: number, option: number, size: number): number {
  return LANES * ((family >> 2) * size + option) + (family & 3);
}

/** Lays a panel out in the memory of sweep.as.ts, and runs it. */
export class Kernel {
  /** By `placeOf`. */
  readonly utilities: Float32Array;
  /** One a family. `sincere` is -1 for yes. */
  readonly sincere: Int32Array;
  readonly activity: Float32Array;
  readonly otherSlack: Float32Array;
  private readonly wasm: Exports;
  private readonly floats: Record<'columns' | 'response' | 'spreads' | 'scatter', Float32Array>;
  private readonly generator: Int32Array;

  constructor(private readonly panel: Panel) {
    const { size, explanations, informative, regressors } = panel;
    const { exports, memory } = instantiate<Exports>(binary);
    const { values, ...integers } = entriesOf(panel);
    const lanes = LANES * Math.ceil(explanations.length / LANES);
    const mostRows = integers.rowCounts.reduce((a, b) => Math.max(a, b));
    const tile = LANES * exports.TILE.value;
    const words = {
      ...Object.fromEntries(Object.entries(integers).map(([name, { length }]) => [name, length])),
      values: values.length,
      utilities: lanes * size,
      means: lanes * size,
      weights: lanes,
      sincere: lanes,
      activity: lanes,
      otherSlack: lanes,
      columns: RECORD * regressors.columns.slope.length,
      response: LANES * (size + 1) * size,
      spreads: size + 1,
      scatter: LANES * size * size,
      pulls: tile * size,
      slacks: 2 * tile * mostRows,
      draws: Math.max(6 * tile, LANES * size),
    };
    let free = PAGE;
    for (const [name, count] of Object.entries(words)) {
      exports[name].value = free;
      free += 16 * Math.ceil(count / LANES);
    }
    memory.grow(Math.ceil(free / PAGE));
    for (const [name, count] of Object.entries({ size, groups: lanes / LANES, mostRows })) exports[name].value = count;

    type Name = keyof typeof words;
    const floats = (name: Name): Float32Array => new Float32Array(memory.buffer, exports[name].value, words[name]);
    const whole = (name: string, length: number): Int32Array =>
      new Int32Array(memory.buffer, exports[name].value, length);
    for (const [name, own] of Object.entries(integers)) whole(name, own.length).set(own);
    floats('values').set(values);
    floats('weights').fill(1, 0, informative);
    const records = whole('columns', words.columns);
    regressors.columns.option.forEach((option, column) => (records[RECORD * column + 5] = 16 * option));
    this.wasm = exports;
    [this.utilities, this.activity, this.otherSlack] = [floats('utilities'), floats('activity'), floats('otherSlack')];
    [this.sincere, this.generator] = [whole('sincere', lanes), whole('GENERATOR', 4 * LANES)];
    this.floats = {
      columns: floats('columns'),
      response: floats('response'),
      spreads: floats('spreads'),
      scatter: floats('scatter'),
    };
  }

  setSlopes(slopes: Float64Array): void {
    const { slope } = this.panel.regressors.columns;
    for (let column = 0; column < slope.length; column++)
      this.floats.columns[RECORD * column + 4] = slopes[slope[column]];
    this.wasm.findMeans();
  }

  stretch(factor: number): void {
    this.wasm.stretch(factor);
  }

  walk(precision: Float64Array, random: Random, reversible: boolean): void {
    const { size } = this.panel;
    const { response, spreads } = this.floats;
    let total = 0;
    for (let j = 0; j < size; j++) {
      let sum = 0;
      for (let at = j * size; at < (j + 1) * size; at++) {
        for (let lane = 0; lane < LANES; lane++) response[LANES * at + lane] = precision[at];
        sum += precision[at];
      }
      for (let lane = 0; lane < LANES; lane++) response[LANES * (size * size + j) + lane] = sum;
      spreads[j] = 1 / Math.sqrt(precision[j * size + j]);
      total += sum;
    }
    spreads[size] = 1 / Math.sqrt(total);
    for (let at = 0; at < this.generator.length; at++) this.generator[at] = random.integer(2 ** 32);
    this.wasm.walk(reversible);
  }

  /** Adds X' P e over the informative families, at the precision of the last walk. */
  addScore(score: Float64Array): void {
    const { slope } = this.panel.regressors.columns;
    const { columns } = this.floats;
    this.wasm.findScores();
    for (let column = 0; column < slope.length; column++) {
      for (let at = RECORD * column; at < RECORD * column + LANES; at++) {
        score[slope[column]] += columns[at];
        columns[at] = 0;
      }
    }
  }

  /** The sum of e e' over the informative families. */
  scatter(): Float64Array {
    const { size } = this.panel;
    const lanes = this.floats.scatter;
    const sum = new Float64Array(size * size);
    this.wasm.findScatter();
    for (let j = 0, at = 0; j < size; j++) {
      for (let k = 0; k <= j; k++, at += LANES)
        sum[j * size + k] = sum[k * size + j] = lanes[at] + lanes[at + 1] + lanes[at + 2] + lanes[at + 3];
    }
    return sum;
  }
}
