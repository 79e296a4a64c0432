import { symmetricEigen } from '../../../numerics/decompositions';
import { chiSquaredTail } from '../../../numerics/distributions';
import { cholesky, dot, solveLower, submatrix } from '../../../numerics/linear-algebra';
import { sandwich } from '../../../numerics/matrix-products';
import type { Solved } from '../fit';
import type { ModelTest } from '../check-results';

/** A direction in which the lists add less than this share of precision is left out of the pseudo-inverse. */
const NO_GAIN = 1e-6;

/** The coefficients that both fits estimate, against the same references. */
function shared(a: Solved, b: Solved): number[] {
  const references = ({ solution }: Solved): number[] => solution.references.map(({ parameter }) => parameter);
  const [first, second] = [references(a), references(b)];
  const differing = [...first, ...second].filter((index) => !first.includes(index) || !second.includes(index));
  const terms = differing.map((index) => a.design.parameters[index].term);
  const estimated = ({ solution }: Solved, index: number): boolean =>
    solution.free.includes(index) && !solution.unbounded.has(index);
  return a.solution.free.filter(
    (index) => estimated(a, index) && estimated(b, index) && !terms.includes(a.design.parameters[index].term),
  );
}

/** If lists are truthful, both fits are consistent and the one on lists is efficient, so they differ only by noise. */
export function hausmanTest(lists: Solved, placements: Solved): ModelTest | undefined {
  const common = shared(lists, placements);
  const [efficient, consistent] = [lists, placements].map(({ solution: { covariance, free } }) =>
    submatrix(
      covariance,
      free.length,
      common.map((index) => free.indexOf(index)),
    ),
  );
  const factor = cholesky(consistent, common.length);
  if (!factor) return undefined;
  // In units of the stability fit's own errors, the rank does not depend on how the terms are scaled.
  const { values, vectors } = symmetricEigen(
    sandwich(efficient, common.length, (v) => solveLower(factor, v)),
    common.length,
  );
  const gap = solveLower(
    factor,
    Float64Array.from(common, (i) => placements.solution.coefficients[i] - lists.solution.coefficients[i]),
  );
  const parts = vectors.flatMap((vector, k) =>
    1 - values[k] > NO_GAIN ? dot(vector, gap) ** 2 / (1 - values[k]) : [],
  );
  const statistic = parts.reduce((sum, part) => sum + part, 0);
  return parts.length > 0
    ? { name: 'hausman', statistic, p: chiSquaredTail(statistic, parts.length), df: parts.length }
    : undefined;
}
