import { longestRow } from '../../../market/market';
import { mean } from '../../../numerics/summary';
import { instantiate, PAGE } from '../../../numerics/wasm';
import type { Design, Setting } from '../design';
import type { StudentIntegral } from '../integral';
import { openSchools } from '../structure';
import binary from './integral.as.ts?wasm';
import * as tables from './tables';

type Exports = Record<string, { value: number }> & {
  integrate(student: number, withGradient: boolean): number;
  integrateAll(): number;
  leaveSet(): void;
};

/** Stands for an infinite margin. */
const CERTAIN = 1e6;
/** Words in a student's record, and in a school's. */
const RECORD = 8;

export interface KernelTotals {
  logValue: number;
  byStudentLoading: Float64Array;
  bySchoolLoading: Float64Array;
  /** One a school. */
  byLogScale: Float64Array;
  /** The students left out, whose placements are too improbable for single precision. */
  failures: number[];
}

/** Lays a design out in the memory of integral.as.ts, and runs it. */
export class Kernel {
  private readonly wasm: Exports;
  private readonly floats: Float32Array;
  private readonly integers: Int32Array;
  private readonly gradients: Float64Array;
  /** Where things are, in 4-byte words. */
  private readonly at: Record<'students' | 'schools' | 'loadings' | 'failures' | 'tables', number>;
  /** The students in the market, with those of one set together, and each student's place among them. */
  private readonly order: number[];
  private readonly placeOf: Int32Array;
  /** Features are centred, or single precision would lose a term such as log(income) in its constant. */
  private readonly centres: number[][];
  /** The schools, then the outside option, then a school for padding, which takes nobody. */
  private readonly width: number;
  private readonly stepShare: number;
  private readonly shapes: (tables.TableShape & { zStep: number })[] = [];
  private readonly row: Omit<StudentIntegral, 'logValue' | 'grid'>;

  constructor(private readonly design: Design) {
    const { structure } = design;
    const { sets, outsider, pairStart, own } = structure;
    const sides = [design.student, design.school];
    const features = sides.flatMap((side) => side.features);
    const slotsFor = (size: number): number => 4 * Math.ceil((size + 1) / 4);
    const mostSlots = slotsFor(longestRow(sets));
    const schools = design.student.schools;
    this.width = schools + 2;
    this.stepShare = tables.stepShare(longestRow(sets) + 1);
    this.order = [...structure.bySet].filter((student) => !outsider[student]);
    this.placeOf = new Int32Array(own.length);
    this.centres = sides.map((side) => side.features.map((f) => mean(f.pair ?? f.student ?? [0])));

    const { exports, memory } = instantiate<Exports>(binary);
    this.wasm = exports;
    let free = this.wasm.FREE.value / 4;
    const reserve = (words: number): number => (free += 4 * Math.ceil(words / 4)) - 4 * Math.ceil(words / 4);
    const chances = tables.chanceTable();
    const denseCount = features.filter(({ pair }) => pair).length;
    const shared = {
      students: reserve(RECORD * this.order.length),
      schools: reserve(RECORD * this.width),
      dense: reserve(features.length),
      loadings: reserve(features.length * this.width),
      gradients: reserve(2 * (features.length + 1) * this.width),
      setLoadings: reserve(features.length * mostSlots),
      setGradients: reserve(features.length * mostSlots),
      failures: reserve(this.order.length),
    };
    const chancesAt = reserve(chances.length);
    this.at = { ...shared, tables: reserve(3 * tables.PLANE_LENGTH * (structure.scaled.length + 1)) };
    const setsAt = Array.from(sets.offsets.subarray(1), (end, set) => reserve(slotsFor(end - sets.offsets[set])));
    const valuesAt = this.order.map((i) =>
      reserve(features.length + denseCount * slotsFor(pairStart[i + 1] - pairStart[i])),
    );
    memory.grow(Math.ceil((4 * free) / PAGE));

    this.floats = new Float32Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
    this.gradients = new Float64Array(memory.buffer, 4 * shared.gradients, (features.length + 1) * this.width);
    this.floats.set(chances, chancesAt);
    this.integers.set(
      features.map(({ pair }) => Number(pair !== undefined)),
      shared.dense,
    );
    for (const [name, word] of Object.entries(shared)) this.wasm[name].value = 4 * word;
    const settings = {
      studentCount: this.order.length,
      schoolCount: this.width,
      studentFeatures: design.student.features.length,
      features: features.length,
      chanceTable: 4 * (chancesAt + 12 * tables.CHANCE_RANGE * tables.CHANCE_NODES),
      chanceRange: tables.CHANCE_RANGE,
      chanceNodes: tables.CHANCE_NODES,
      plane: 4 * tables.PLANE_LENGTH,
    };
    for (const [name, value] of Object.entries(settings)) this.wasm[name].value = value;

    const centres = this.centres.flat();
    this.order.forEach((student, place) => {
      const open = openSchools(structure, student);
      const [setAt, slots] = [setsAt[sets.setOf[student]], slotsFor(open.length)];
      this.placeOf[student] = place;
      this.integers.fill(schools + 1, setAt, setAt + slots).set(open, setAt);
      this.integers[setAt + open.length] = schools;
      const record = [4 * setAt, slots, own[student] < 0 ? open.length : own[student], 4 * valuesAt[place]];
      this.integers.set(record, shared.students + RECORD * place);
      let at = valuesAt[place];
      features.forEach(({ pair, student: values }, f) => {
        if (values) this.floats[at++] = values[student] - centres[f];
        if (!pair) return;
        for (let k = 0; k < open.length; k++) this.floats[at + k] = pair[pairStart[student] + k] - centres[f];
        at += slots;
      });
    });
    const view = (name: string): Float32Array => new Float32Array(memory.buffer, this.wasm[name].value, mostSlots);
    const [means, margin, byMean, byMargin, byLogScale] = [
      'MEAN',
      'MARGIN',
      'BY_MEAN',
      'BY_MARGIN',
      'BY_LOG_SCALE',
    ].map(view);
    this.row = { mean: means, margin, byMean, byMargin, byLogScale };
  }

  /** Returns false when the scales are too far apart to integrate. */
  load({ studentLoadings, schoolLoadings, cutoffs, scales }: Setting): boolean {
    const { floats, integers, width, at } = this;
    const least = Math.min(...scales);
    if (!(least > 0 && Math.max(...scales) <= tables.WIDEST_SCALE_RATIO * least)) return false;
    this.wasm.leaveSet();
    const step = (this.wasm.step.value = Math.fround(this.stepShare * least));
    const tableAt = (scale: number): number => at.tables + 3 * tables.PLANE_LENGTH * scale;
    scales.forEach((scale, s) => {
      const zStep = step / scale;
      if (this.shapes[s]?.zStep === zStep) return;
      this.shapes[s] = { ...tables.writePhiTable(floats.subarray(tableAt(s)), tables.PLANE_LENGTH, zStep), zStep };
    });

    const schools = width - 2;
    for (let d = 0; d < width; d++) {
      const s = this.design.structure.scaleOf[d] ?? 0;
      const { rows, columns, zeroColumn } = this.shapes[s];
      floats.set([1 / scales[s], rows / step, rows], at.schools + RECORD * d);
      integers.set([zeroColumn, columns - tables.BLOCK, 4 * columns, 4 * tableAt(s)], at.schools + RECORD * d + 3);
    }
    let row = at.loadings;
    [studentLoadings, schoolLoadings].forEach((loadings, side) => {
      const centres = this.centres[side];
      for (let d = 0; d < schools; d++) {
        let constant = loadings[d] - (side === 1 ? cutoffs[d] : 0);
        for (let f = 1; f < centres.length; f++) {
          floats[row + f * width + d] = loadings[f * schools + d];
          constant += centres[f] * loadings[f * schools + d];
        }
        floats[row + d] = Math.max(-CERTAIN, Math.min(CERTAIN, constant));
      }
      if (side === 1) floats.set([CERTAIN, -CERTAIN], row + schools);
      row += centres.length * width;
    });
    return true;
  }

  /**
   * Notes where each student's integrand lies at the loaded setting, so that nearby settings need the fewest points.
   * It changes results only by rounding.
   */
  aim(): void {
    const { structure } = this.design;
    this.order.forEach((student, place) => {
      const record = this.at.students + RECORD * place;
      this.floats[record + 4] = 0;
      const integral = this.of(student, false);
      if (!integral) return;
      const { start, step, count, product } = integral.grid;
      const school = structure.assigned[student] < 0 ? this.width - 2 : structure.assigned[student];
      const [centre, inverseScale] = [
        integral.mean[this.integers[record + 2]],
        this.floats[this.at.schools + RECORD * school],
      ];
      const zAt = (j: number): number => (start + j * step - centre) * inverseScale;
      let peak = 0;
      for (let j = 0; j < count; j++) peak = Math.max(peak, product[j] * Math.exp(-0.5 * zAt(j) ** 2));
      // The same bounds as the kernel stops at.
      const floor = this.wasm.NEGLIGIBLE.value * peak;
      let low = 0;
      while (product[low + 1] * Math.exp(-0.5 * Math.min(0, zAt(low + 1)) ** 2) < floor) low++;
      const [lowest, highest] = [zAt(low), Math.sqrt(-2 * Math.log(floor))];
      const blockWidth = tables.BLOCK * step * inverseScale;
      const blocks = Math.ceil((highest - lowest + step * inverseScale) / blockWidth);
      this.floats[record + 4] = (lowest + highest - (blocks - 1) * blockWidth) / 2;
    });
  }

  /** Valid until the next call. Undefined where the placement is too improbable for single precision. */
  of(student: number, withGradient: boolean): StudentIntegral | undefined {
    const { wasm } = this;
    const value = wasm.integrate(this.placeOf[student], withGradient);
    if (!(value > 0)) return undefined;
    const [step, count, first] = [
      wasm.step.value,
      wasm.gridCount.value,
      wasm.PRODUCT.value / 4 + wasm.gridOffset.value,
    ];
    const grid = {
      start: wasm.gridStart.value * step,
      step,
      count,
      product: this.floats.subarray(first, first + count),
    };
    const { mean, margin, byMean, byMargin, byLogScale } = this.row;
    return { logValue: Math.log(value), mean, margin, byMean, byMargin, byLogScale, grid };
  }

  totals(): KernelTotals {
    const { gradients, width } = this;
    const schools = width - 2;
    this.wasm.leaveSet();
    gradients.fill(0);
    const logValue = this.wasm.integrateAll();
    let row = 0;
    const [byStudentLoading, bySchoolLoading] = this.centres.map((centres) => {
      const result = new Float64Array(centres.length * schools);
      centres.forEach((centre, f) => {
        for (let d = 0; d < schools; d++)
          result[f * schools + d] = gradients[row + f * width + d] + centre * gradients[row + d];
      });
      row += centres.length * width;
      return result;
    });
    const places = this.integers.subarray(this.at.failures, this.at.failures + this.wasm.failureCount.value);
    const failures = Array.from(places, (place) => this.order[place]);
    return { logValue, byStudentLoading, bySchoolLoading, byLogScale: gradients.slice(row, row + schools), failures };
  }
}
