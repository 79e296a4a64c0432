import { cholesky, choleskySolve, dot, productsOf, submatrix } from '../../numerics/linear-algebra';
import { mean, quantileOfSorted } from '../../numerics/summary';
import { asTyped } from '../../text/cells';
import { msg } from '../../text/message';
import { independentColumns } from '../two-sided/independent-columns';
import { refuse } from './layout';
import { neighbourhoodsOf } from './neighbours';
import type { CohortSystem } from './systems';

/** Average derivatives of each school's match probability in each of the kernel's regressors, in each cell. */
export interface Slopes {
  cells: number;
  /** By cell, then regressor, then school. */
  values: Float64Array;
  /** A row a student: how much they pull on each of `values`. */
  influence: Float64Array;
  neighbours: number;
}

function standardised(values: Float64Array): { column: Float64Array; spread: number } {
  const centre = mean(values);
  const spread = Math.sqrt(mean(values.map((x) => (x - centre) ** 2))) || 1;
  return { column: values.map((x) => (x - centre) / spread), spread };
}

/**
 * A term on both sides has two coefficients for each derivative. As in Condition 3.3, they are told apart by taking
 * the derivatives at different values of the shifters: here, where each side's are high and where they are low.
 */
function cellsOf(columns: Float64Array[], shifters: number[][]): (i: number, j: number) => number {
  const [first, second] = shifters.map((own) => {
    const index = columns[0].map((_, i) => own.reduce((sum, k) => sum + columns[k][i], 0));
    const median = quantileOfSorted(index.toSorted(), 0.5);
    return index.map((x) => x - median);
  });
  return (i, j) => Number(first[i] + first[j] > 0) + 2 * Number(second[i] + second[j] > 0);
}

/**
 * Powell, Stock and Stoker's density-weighted derivatives, in their instrumental form: a regression of the differences
 * in outcome between near neighbours on their differences in the regressors.
 */
export function slopesOf(
  { cohort, kernel, controls, shifters }: CohortSystem,
  bandwidth: number,
  adjusted: boolean,
): Slopes {
  const { outcome, schools } = cohort;
  const all = [...kernel, ...(adjusted ? controls : [])].map(({ values }) => standardised(values));
  const [count, dimensions] = [outcome.length, kernel.length];
  const kept = independentColumns(productsOf(all.map(({ column }) => column)), all.length, [...all.keys()], (k) => {
    if (k >= dimensions) return;
    const cause = msg('averageDerivative.doesNotVary', { formula: asTyped(kernel[k].entries[0].term.formula) });
    refuse('not-identified', cause, msg('averageDerivative.removePickAnother'));
  });
  const [columns, size] = [kept.map((k) => all[k].column), kept.length];
  const x = new Float64Array(count * size).map((_, at) => columns[at % size][Math.floor(at / size)]);
  const cells = adjusted && shifters.length === 2 ? 4 : 1;
  const cellOf = cells > 1 ? cellsOf(columns, shifters) : () => 0;
  const near = neighbourhoodsOf(columns.slice(0, dimensions), bandwidth);

  // Each student's sum of weighted differences is the gradient of the estimated density there.
  const gradients = new Float64Array(cells * count * size);
  let pairs = 0;
  near.each((i, j, weight) => {
    const first = cellOf(i, j) * count;
    for (let k = 0; k < size; k++) {
      const part = weight * (x[i * size + k] - x[j * size + k]);
      gradients[(first + i) * size + k] += part;
      gradients[(first + j) * size + k] -= part;
    }
    pairs++;
  });

  const width = dimensions * schools;
  const values = new Float64Array(cells * width);
  const [leverage, residuals] = [dimensions, schools].map((each) => new Float64Array(cells * count * each));
  for (let cell = 0; cell < cells; cell++) {
    const products = new Float64Array(size * size);
    const sums = Array.from({ length: schools }, () => new Float64Array(size));
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < size; k++) {
        const gradient = gradients[(cell * count + i) * size + k];
        if (outcome[i] >= 0) sums[outcome[i]][k] += gradient;
        for (let l = 0; l < size; l++) products[k * size + l] += gradient * x[i * size + l];
      }
    }
    const usable = independentColumns(products, size, [...columns.keys()], () => {});
    const factor = cholesky(submatrix(products, size, usable), usable.length);
    if (!factor || usable[dimensions - 1] !== dimensions - 1) {
      refuse('bad-model', msg('averageDerivative.tooFewStudents'), msg('averageDerivative.widenBandwidthLeave'));
    }
    const solve = (vector: Float64Array): Float64Array =>
      choleskySolve(
        factor,
        Float64Array.from(usable, (k) => vector[k]),
      );
    const slopes = sums.map(solve);
    for (let at = 0; at < width; at++) {
      const k = Math.floor(at / schools);
      values[cell * width + at] = slopes[at % schools][k] / all[k].spread;
    }
    for (let i = 0; i < count; i++) {
      const [row, own] = [cell * count + i, x.subarray(i * size, (i + 1) * size)];
      leverage.set(
        solve(own)
          .subarray(0, dimensions)
          .map((value, k) => value / all[k].spread),
        row * dimensions,
      );
      const used = Float64Array.from(usable, (k) => own[k]);
      slopes.forEach((slope, c) => (residuals[row * schools + c] = Number(outcome[i] === c) - dot(slope, used)));
    }
  }

  const influence = new Float64Array(count * values.length);
  near.each((i, j, weight) => {
    const cell = cellOf(i, j);
    const a = cell * count + i;
    const b = cell * count + j;
    for (let k = 0, at = cell * width; k < dimensions; k++) {
      const lever = weight * (leverage[a * dimensions + k] - leverage[b * dimensions + k]);
      for (let c = 0; c < schools; c++, at++) {
        const pull = lever * (residuals[a * schools + c] - residuals[b * schools + c]);
        influence[i * values.length + at] += pull;
        influence[j * values.length + at] += pull;
      }
    }
  });
  return { cells, values, influence, neighbours: (2 * pairs) / count };
}
