import type { Design } from '../logit/design';
import type { Kind } from './result';

/** The prior's standard deviations, for a typical value of a term: of a coefficient, and of a class's departure from it. */
const COEFFICIENT_SPREAD = 10;
const CLASS_SPREAD = 2.5;
/** Of the log odds of a class or a kind. */
const SHARE_SPREAD = 3;

/** What all mixtures of one model have in common. */
export interface Frame {
  design: Design;
  /** The design's parameters that are estimated. The others keep their value in `fixed`. */
  free: number[];
  fixed: Float64Array;
  /** For each of the design's parameters, the size of a typical value of its term. */
  scales: Float64Array;
  /** The terms in which classes differ. */
  varying: number[];
  /** Whether those who weigh their chances end a full list with a safe school. */
  insures?: boolean;
}

/** A point, in the form that the likelihood uses. */
export interface Tastes {
  /** For each class, one a parameter of the design. */
  coefficients: Float64Array[];
  classShares: number[];
  kindShares: number[];
}

function sharesOf(logOdds: Float64Array): number[] {
  const top = Math.max(0, ...logOdds);
  const weights = [0, ...logOdds].map((value) => Math.exp(value - top));
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}

/** Lays out as one vector the coefficients of some taste classes, and the log odds of each class and kind against the first. */
export class Mixture {
  /** For each class and parameter of the design: its place in the vector, or -1. */
  readonly slots: Int32Array[];
  readonly firstClass: number;
  readonly firstKind: number;
  readonly size: number;

  constructor(
    readonly frame: Frame,
    readonly classes: number,
    readonly kinds: Kind[],
  ) {
    const { design, free, varying } = frame;
    this.slots = Array.from({ length: classes }, () => new Int32Array(design.parameters.length).fill(-1));
    let size = 0;
    for (const parameter of free) {
      const own = varying.includes(design.parameters[parameter].term);
      this.slots.forEach((slots, c) => (slots[parameter] = size + (own ? c : 0)));
      size += own ? classes : 1;
    }
    this.firstClass = size;
    this.firstKind = size + classes - 1;
    this.size = this.firstKind + kinds.length - 1;
  }

  tastesAt(point: Float64Array): Tastes {
    const { fixed } = this.frame;
    return {
      coefficients: this.slots.map((slots) => fixed.map((value, at) => (slots[at] < 0 ? value : point[slots[at]]))),
      classShares: sharesOf(point.subarray(this.firstClass, this.firstKind)),
      kindShares: sharesOf(point.subarray(this.firstKind)),
    };
  }

  pointOf({ coefficients, classShares, kindShares }: Tastes): Float64Array {
    const point = new Float64Array(this.size);
    this.slots.forEach((slots, c) => slots.forEach((slot, at) => slot >= 0 && (point[slot] = coefficients[c][at])));
    const logOdds = (shares: number[]): number[] => shares.slice(1).map((share) => Math.log(share / shares[0]));
    point.set([...logOdds(classShares), ...logOdds(kindShares)], this.firstClass);
    return point;
  }

  /** Visits the entries of the normal prior's precision matrix. It keeps a class's estimate finite where nobody in it chose a school. */
  eachPrecision(visit: (row: number, column: number, value: number) => void): void {
    const { free, scales } = this.frame;
    for (const parameter of free) {
      const slots = [...new Set(this.slots.map((own) => own[parameter]))];
      const [common, apart] = [COEFFICIENT_SPREAD, CLASS_SPREAD].map((spread) => (scales[parameter] / spread) ** 2);
      const count = slots.length;
      for (const row of slots)
        for (const column of slots)
          visit(row, column, common / count ** 2 + apart * (Number(row === column) - 1 / count));
    }
    for (let slot = this.firstClass; slot < this.size; slot++) visit(slot, slot, SHARE_SPREAD ** -2);
  }
}

/** Each coefficient's mean over families. */
export function meanCoefficients({ coefficients, classShares }: Tastes): Float64Array {
  return coefficients[0].map((_, at) => classShares.reduce((sum, share, c) => sum + share * coefficients[c][at], 0));
}

export function shifted(tastes: Tastes, shift: Float64Array | undefined): Tastes {
  if (!shift) return tastes;
  return { ...tastes, coefficients: tastes.coefficients.map((own) => own.map((value, at) => value + shift[at])) };
}
