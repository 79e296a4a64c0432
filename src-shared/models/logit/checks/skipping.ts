import { positionInChoiceSet, positionInList, priorityAt, type Lists } from '../../../market/market';
import { chiSquaredTail } from '../../../numerics/distributions';
import { cholesky, dot, solveLower, submatrix } from '../../../numerics/linear-algebra';
import { leastSquares } from '../../../numerics/regression';
import { mean } from '../../../numerics/summary';
import type { Design } from '../design';
import type { PriorityScales } from './cutoffs';
import type { Skipping } from '../check-results';

const SCHOOLS_SHOWN = 4;
const BIN_WIDTH = 10;
/** A share of fewer students than this is noise, and could point to individuals. */
const SMALLEST_BIN = 10;

/** Fack, Grenet and He's A.9, with the model's own terms at that school as the controls. */
function kinkRegression(
  design: Design,
  school: number,
  students: number[],
  position: Float64Array,
  listed: Float64Array,
): Skipping['regression'] {
  const controls = design.terms.filter(({ levels }) => !levels);
  const columns = [
    position.map(() => 1),
    position.map((x) => Math.min(x, 0)),
    position.map((x) => Math.max(x, 0)),
    position.map((x) => Number(x >= 0)),
    ...controls.map((term) =>
      Float64Array.from(students, (i) => term.value(i)[positionInChoiceSet(design.market, i, school)]),
    ),
  ];
  const { kept, coefficients, covariance } = leastSquares(
    listed.map((yes) => 100 * yes),
    columns,
  );
  const factor = kept[3] === 3 ? cholesky(submatrix(covariance, kept.length, [1, 2, 3]), 3) : undefined;
  if (!factor || !Number.isFinite(factor[8])) return undefined;
  const [below, above, jump] = [1, 2, 3].map((k) => ({
    estimate: coefficients[k],
    se: Math.sqrt(covariance[k * kept.length + k]),
  }));
  const whitened = solveLower(factor, coefficients.slice(1, 4));
  return { below, above, jump, p: chiSquaredTail(dot(whitened, whitened), 3) };
}

/** At the most selective schools, the share who list the school against their distance from its cutoff. */
export function skippingEvidence(
  design: Design,
  lists: Lists,
  scales: PriorityScales,
  cutoffs: Float64Array,
): Skipping[] {
  const { market } = scales;
  const selective = scales.complete
    .filter((school) => cutoffs[school] > 0 && cutoffs[school] < 1)
    .sort((a, b) => cutoffs[b] - cutoffs[a]);
  return selective.slice(0, SCHOOLS_SHOWN).map((school) => {
    const students = [...market.students.ids.keys()].filter(
      (student) => positionInChoiceSet(market, student, school) >= 0,
    );
    const position = Float64Array.from(
      students,
      (i) => 100 * (scales.below(school, priorityAt(market, i, school)) - cutoffs[school]),
    );
    const listed = Float64Array.from(students, (student) => Number(positionInList(lists, student, school) >= 0));
    const binOf = position.map((x) => Math.floor(x / BIN_WIDTH));
    const bins = [...new Set(binOf.toSorted())].map((bin) => {
      const inside = (_: number, k: number): boolean => binOf[k] === bin;
      return {
        position: mean(position.filter(inside)),
        share: mean(listed.filter(inside)),
        students: listed.filter(inside).length,
      };
    });
    return {
      school: market.schools.ids[school],
      students: students.length,
      bins: bins.filter((bin) => bin.students >= SMALLEST_BIN),
      regression: kinkRegression(design, school, students, position, listed),
    };
  });
}
