import type { Variable } from '../../../market/formula/scope';
import { rowOf } from '../../../market/formula/values';
import { longestRow, type Market } from '../../../market/market';
import { submatrix } from '../../../numerics/linear-algebra';
import { addOuterProduct, mirrorLower } from '../../../numerics/matrix-products';
import { Random } from '../../../numerics/random';
import type { Design } from '../design';
import type { SideName } from '../features';
import { informs, openSchools, type Structure } from '../structure';

/** Something about a student, or a student and a school, that one side's terms use and the other's do not. */
export interface Shifter {
  name: string;
  /** Whether it differs between one student's schools. */
  byPair: boolean;
  /** How many values it takes, counted up to `MANY_VALUES`. Text counts as two. */
  values: number;
  /** The levels at which some term uses it. */
  levels: number[];
  /** For each level, the share of its variance within schools that the other side's terms and earlier shifters leave. */
  ownShare: number[];
  /** For each level, an earlier one at which a pair's shifter is the same thing, or -1. */
  twinOf: number[];
}

export interface SideShifters {
  /** The levels that have coefficients on this side, each of which needs moving. */
  levels: number[];
  shifters: Shifter[];
  /**
   * For each level, the covariances within schools of the shifters and then the side's mean utility (0 without
   * parameters), after the other side's terms are taken out.
   */
  covariances: Float64Array[];
  /** The same with the other side's terms left in. */
  wholeCovariances: Float64Array[];
}

export const MANY_VALUES = 6;
/** Shares of variance from this many students are good to a few per cent. */
const SAMPLED = 1000;
const NOTHING_LEFT = 1e-9;
const SAME = 0.9999;

/** About `count` of the students in the market, always the same ones, and with those of one set together. */
export function sampleOfStudents({ bySet, outsider }: Structure, count: number): number[] {
  const residents = [...bySet].filter((student) => !outsider[student]);
  const random = new Random(0, 'identification sample');
  return residents.filter(() => random.uniform() * residents.length < count);
}

const isSame = (a: Variable, b: Variable): boolean => a.name === b.name && a.owner === b.owner;

export function excludedVariables({ terms }: Design, side: SideName): Variable[] {
  const other = terms[side === 'student' ? 'school' : 'student'].flatMap(({ variables }) => variables);
  return terms[side]
    .flatMap(({ variables }) => variables)
    .filter((one, at, all) => all.findIndex((first) => isSame(first, one)) === at)
    .filter((one) => one.owner !== 'school' && !other.some((used) => isSame(used, one)));
}

/** Takes column `k` out of all the later ones, unless nothing is left of it. */
function partialOut(matrix: Float64Array, size: number, k: number, floor: number): void {
  const pivot = matrix[k * size + k];
  if (!(pivot > floor)) return;
  for (let i = k + 1; i < size; i++) {
    for (let j = k + 1; j < size; j++) matrix[i * size + j] -= (matrix[i * size + k] * matrix[k * size + j]) / pivot;
  }
}

/** Over the students who have both. */
function correlation(a: Float64Array, b: Float64Array): number {
  let [n, x, y, xx, yy, xy] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    if (Number.isNaN(a[i] + b[i])) continue;
    n++;
    x += a[i];
    y += b[i];
    xx += a[i] * a[i];
    yy += b[i] * b[i];
    xy += a[i] * b[i];
  }
  return n < 10 ? 0 : (n * xy - x * y) / Math.sqrt((n * xx - x * x) * (n * yy - y * y));
}

/** One pass over a sample of pairs, with columns for the other side's features, the variables and the utility. */
function survey(market: Market, design: Design, side: SideName, variables: Variable[], parameters?: Float64Array) {
  const { structure } = design;
  const { levelOf, marketPosition, pairStart } = structure;
  const other = design[side === 'student' ? 'school' : 'student'];
  const [students, counts] = [sampleOfStudents(structure, SAMPLED), informs(structure, side)];
  const levels = structure.levels?.length ?? 1;
  const first = other.features.length;
  const size = first + variables.length + 1;
  const rows = variables.map((variable) => rowOf(market, variable.values()));
  const bySchool = Array.from(levelOf, () => new Float64Array(size * size));
  const seen = variables.map(() => ({
    values: new Set<number>(),
    byPair: false,
    means: Array.from({ length: levels }, () => new Float64Array(students.length)),
  }));
  const [line, sizes] = [new Float64Array(size), new Float64Array(levels)];
  const [loadings, utility] = [
    parameters && design[side].loadings(parameters),
    new Float64Array(longestRow(structure.sets)),
  ];

  students.forEach((student, n) => {
    const [open, values] = [openSchools(structure, student), rows.map((row) => row(student))];
    if (loadings) design[side].means(loadings, student, utility);
    sizes.fill(0);
    for (let k = 0, begun = false; k < open.length; k++) {
      if (!counts.school(open[k])) continue;
      for (let f = 0; f < first; f++) line[f] = other.value(f, student, k);
      for (let v = 0; v < values.length; v++) {
        const value = values[v][marketPosition[pairStart[student] + k]] || 0;
        if (begun && value !== line[first + v]) seen[v].byPair = true;
        if (seen[v].values.size < MANY_VALUES) seen[v].values.add(value);
        seen[v].means[levelOf[open[k]]][n] += line[first + v] = value;
      }
      line[size - 1] = utility[k];
      addOuterProduct(bySchool[open[k]], line);
      sizes[levelOf[open[k]]]++;
      begun = true;
    }
    for (const { means } of seen) for (let level = 0; level < levels; level++) means[level][n] /= sizes[level];
  });
  return { bySchool, seen, first, size };
}

export function shiftersOf(market: Market, design: Design, side: SideName, parameters?: Float64Array): SideShifters {
  const { structure } = design;
  const { levelOf } = structure;
  const counts = informs(structure, side);
  const variables = excludedVariables(design, side);
  const { bySchool, seen, first, size } = survey(market, design, side, variables, parameters);

  const byLevel = (structure.levels ?? ['']).map((_, level) => {
    const [within, raw] = [new Float64Array(size * size), new Float64Array(size)];
    for (const products of bySchool.filter((_, school) => levelOf[school] === level)) {
      raw.forEach((_, k) => (raw[k] += products[k * size + k]));
      // The first feature is the constant, so this takes out the school's own means.
      partialOut(mirrorLower(products, size), size, 0, 0);
      products.forEach((value, at) => (within[at] += value));
    }
    const total = raw.map((_, k) => within[k * size + k]);
    const floor = (k: number): number => NOTHING_LEFT * total[k] + 1e-13 * raw[k];
    const kept = [...raw.keys()].slice(first);
    const covarianceNow = (): Float64Array => submatrix(within, size, kept).map((sum) => sum / (raw[0] || 1));
    const whole = covarianceNow();
    for (let k = 1; k < first; k++) partialOut(within, size, k, floor(k));
    const covariance = covarianceNow();
    const shares = variables.map((_, v) => {
      const [k, left] = [first + v, within[(first + v) * (size + 1)]];
      partialOut(within, size, k, floor(k));
      return left > floor(k) ? left / total[k] : 0;
    });
    return { covariance, whole, shares };
  });

  const shifters = variables.map((variable, v): Shifter => {
    const terms = design.terms[side].filter((term) => term.variables.some((one) => isSame(one, variable)));
    const used = design.parameters.filter((one) => one.side === side && terms.some((t) => t.formula === one.term));
    const levels = [...new Set(used.map(({ byLevel }) => byLevel))];
    const { values, byPair, means } = seen[v];
    const yesOrNo = variable.levels || terms.every(({ summary }) => summary.binary);
    const isTwin = (a: number, b: number): boolean =>
      byPair && a < b && levels.includes(a) && Math.abs(correlation(means[a], means[b])) > SAME;
    return {
      name: variable.name,
      byPair,
      values: yesOrNo ? Math.min(2, values.size) : values.size,
      levels,
      ownShare: byLevel.map(({ shares }) => shares[v]),
      twinOf: means.map((_, level) => means.findIndex((_, earlier) => isTwin(earlier, level))),
    };
  });
  return {
    levels: [...new Set(levelOf.filter((_, school) => counts.school(school)))].sort((a, b) => a - b),
    shifters,
    covariances: byLevel.map(({ covariance }) => covariance),
    wholeCovariances: byLevel.map(({ whole }) => whole),
  };
}
