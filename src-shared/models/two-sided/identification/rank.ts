import { longestRow, type Market } from '../../../market/market';
import { symmetricEigen } from '../../../numerics/decompositions';
import { cholesky, choleskySolve, submatrix } from '../../../numerics/linear-algebra';
import { addOuterProduct, mirrorLower, sandwich, times, transposeTimes } from '../../../numerics/matrix-products';
import { decimal } from '../../../text/format';
import { msg } from '../../../text/message';
import { directionsInWords, weakestInWords } from '../../common/describe-identification';
import { RANK_STRENGTH, type CheckFinding, type RankCondition } from '../../common/identification-result';
import { settingOf, type Design } from '../design';
import { independentColumns } from '../independent-columns';
import { informs } from '../structure';
import { matchDerivatives } from './derivatives';
import { findingsOf } from './findings';
import { sampleOfStudents, shiftersOf, type SideShifters } from './shifters';

const SIDES = ['student', 'school'] as const;
/** Multiplications to spend, about two seconds' worth, and the bounds on how many students that may mean. */
const WORK = 1e9;
const STUDENTS = { least: 200, most: 4000 };
/** A part of the weakest direction is named when its weight is this share of the largest. */
const NAMED = 0.4;
const MOST_NAMED = 4;

/** The covariance between levels of the utility that a side's shifters move, at the fitted coefficients. */
function shiftCovariance({ levels, shifters, covariances }: SideShifters, spreads = covariances): number[][] {
  const size = shifters.length + 1;
  const slopes = levels.map((level) => {
    const covariance = covariances[level];
    const varying = [...shifters.keys()].filter((v) => shifters[v].ownShare[level] > 0);
    const kept = independentColumns(covariance, size, varying, () => {});
    const solved = choleskySolve(
      cholesky(submatrix(covariance, size, kept), kept.length)!,
      Float64Array.from(kept, (v) => covariance[v * size + size - 1]),
    );
    return shifters.map((shifter, v) => (shifter.levels.includes(level) ? (solved[kept.indexOf(v)] ?? 0) : 0));
  });
  const pooled = (at: number): number => levels.reduce((sum, level) => sum + spreads[level][at], 0) / levels.length;
  // A shifter that varies by school moves each level by itself. A student's attribute moves them all at once.
  const between = (a: number, b: number, v: number, w: number): number => {
    if (!shifters[v].byPair && !shifters[w].byPair) return pooled(v * size + w);
    return a === b && shifters[v].byPair && shifters[w].byPair ? spreads[levels[a]][v * size + w] : 0;
  };
  return slopes.map((left, a) =>
    slopes.map((right, b) =>
      left.reduce((sum, x, v) => sum + x * right.reduce((inner, y, w) => inner + y * between(a, b, v, w), 0), 0),
    ),
  );
}

/** The cross-products of the columns of the paper's matrix, stacked over students, with each row over its standard error. */
function stackedProducts(design: Design, parameters: Float64Array, found: SideShifters[], width: number): Float64Array {
  const { structure } = design;
  const [student, school] = SIDES.map((side, s) =>
    structure.levelOf.map((level, d) =>
      informs(structure, side).school(d) ? s * found[0].levels.length + found[s].levels.indexOf(level) : -1,
    ),
  );
  const affordable = WORK / (longestRow(structure.sets) * (width * (width / 2 + 50) + 1500));
  const students = sampleOfStudents(structure, Math.min(STUDENTS.most, Math.max(STUDENTS.least, affordable)));
  const weight = structure.outsider.filter((outside) => !outside).length / students.length;
  const [setting, products] = [settingOf(design, parameters), new Float64Array(width * width)];
  for (const one of students) {
    const { chances, slopes } = matchDerivatives(design, setting, one, { student, school }, width);
    chances.forEach((chance, k) => {
      if (chance < 1e-7) return;
      const row = slopes.subarray(k * width, (k + 1) * width).map((slope) => slope * Math.sqrt(weight / chance));
      addOuterProduct(products, row);
    });
  }
  return mirrorLower(products, width);
}

/**
 * He, Sinha and Sun's Condition 3.3, or Proposition 3.7's where schools are pooled: the derivatives of match
 * probabilities in the shifters must have as high a rank as the two sides have sets of coefficients.
 */
export function rankCondition(market: Market, design: Design, parameters: Float64Array): RankCondition | undefined {
  const { screens, levels: names } = design.structure;
  if (!screens.includes(1)) return undefined;
  const found = SIDES.map((side) => shiftersOf(market, design, side, parameters));
  const directions = SIDES.flatMap((side, s) =>
    found[s].levels.map((at) => ({ side, ...(names && { level: names[at] }) })),
  );
  const width = directions.length;
  const shifts = new Float64Array(width * width);
  found.forEach((side, s) => {
    const first = s * found[0].levels.length;
    shiftCovariance(side).forEach((row, a) => shifts.set(row, (first + a) * width + first));
  });
  const products = stackedProducts(design, parameters, found, width);

  const { values: variances, vectors: axes } = symmetricEigen(shifts, width);
  const basis = Float64Array.from(axes.flatMap((axis) => [...axis]));
  const timesRoot = (vector: Float64Array): Float64Array =>
    transposeTimes(
      basis,
      times(basis, vector).map((x, k) => x * Math.sqrt(Math.max(0, variances[k]))),
    );
  const { values, vectors } = symmetricEigen(sandwich(products, width, timesRoot), width);
  const singularValues = values.map((value) => Math.sqrt(Math.max(0, value)));
  const strength = Math.min(...singularValues);
  const parts = directions
    .map((direction, k) => ({ ...direction, weight: vectors[singularValues.indexOf(strength)][k] }))
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  const alone = directions.map((direction, k) => ({
    ...direction,
    strength: Math.sqrt(Math.max(0, products[k * width + k] * shifts[k * width + k])),
  }));
  // Shifters that matter, but overlap with the other side's terms, are weak. Those that do not matter at all fail.
  const variancesMoved = found.flatMap((side) => shiftCovariance(side, side.wholeCovariances).map((row, a) => row[a]));
  const unmoved = directions.filter((_, k) => products[k * width + k] * variancesMoved[k] < RANK_STRENGTH.none ** 2);
  return {
    strength,
    grade: unmoved.length > 0 ? 'not-identified' : strength < RANK_STRENGTH.weak ? 'weak' : 'identified',
    singularValues: singularValues.toSorted((a, b) => b - a),
    weakest: parts
      .filter(({ weight }, at) => at < MOST_NAMED && Math.abs(weight) >= NAMED * Math.abs(parts[0].weight))
      .map((part) => ({ ...part, weight: part.weight * Math.sign(parts[0].weight) })),
    directions: alone,
    unmoved,
  };
}

export function rankFinding({ grade, strength, weakest, directions, unmoved }: RankCondition): CheckFinding {
  const { sound, weak, fails } = findingsOf('rank');
  const gauge = msg('twoSided.strength', { strength: decimal(strength, 1) });
  if (grade === 'identified') return sound(msg('twoSided.rankConditionHolds', { gauge }));
  const concerned = grade === 'weak' ? weakest : unmoved;
  const who = concerned[0].side === 'student' ? 'families' : 'schools';
  const isPoolable = directions.filter(({ side }) => side === concerned[0].side).length > 1;
  const remedy = msg('twoSided.poolTheseSchoolsOthers', { ifPool: isPoolable, who });
  if (grade === 'weak') {
    const message = msg('twoSided.rankConditionWeak', { gauge, weakestInWords: weakestInWords(weakest) });
    return weak(message, remedy);
  }
  const message = msg('twoSided.rankConditionFails', { gauge, directionsInWords: directionsInWords(unmoved) });
  return fails(message, remedy);
}
