import { chiSquaredTail } from '../../numerics/distributions';
import { cholesky, productsOf, solveLower } from '../../numerics/linear-algebra';
import { Random } from '../../numerics/random';

const SAMPLED_PAIRS = 200_000;
/** In simulations of 2 to 7 dimensions, less than this adds noise quickly, and more adds bias that intervals miss. */
const BANDWIDTH_FACTOR = 2;

/** It falls at the rate that balances bias against variance for a density-weighted average derivative. */
export function automaticBandwidth(students: number, dimensions: number): number {
  return BANDWIDTH_FACTOR * students ** (-2 / (dimensions + 6));
}

export interface Neighbourhoods {
  /** Visits each pair of students within the kernel's reach once, with its weight. */
  each(visit: (i: number, j: number, weight: number) => void): void;
}

/**
 * The weights are the slope of a biweight kernel, in coordinates in which the centred columns are uncorrelated. It
 * reaches as large a share of the pairs as it would if they were normal, so that a long tail cannot widen it.
 */
export function neighbourhoodsOf(columns: Float64Array[], bandwidth: number): Neighbourhoods {
  const [size, count] = [columns.length, columns[0].length];
  const factor = cholesky(
    productsOf(columns).map((sum) => sum / count),
    size,
  )!;
  // In order of the first coordinate, a student's neighbours are all in one stretch.
  const order = Int32Array.from(columns[0].keys()).sort((a, b) => columns[0][a] - columns[0][b]);
  const points = new Float64Array(count * size);
  order.forEach((i, at) =>
    points.set(
      solveLower(
        factor,
        Float64Array.from(columns, (column) => column[i]),
      ),
      at * size,
    ),
  );
  const squareBetween = (a: number, b: number): number => {
    let sum = 0;
    for (let k = 0; k < size; k++) sum += (points[a * size + k] - points[b * size + k]) ** 2;
    return sum;
  };
  const random = new Random(0, 'kernel reach');
  const squares = new Float64Array(SAMPLED_PAIRS).map(() => {
    const a = random.integer(count);
    return squareBetween(a, (a + 1 + random.integer(count - 1)) % count);
  });
  const share = 1 - chiSquaredTail((bandwidth ** 2 * (size + 4)) / 2, size);
  const reach = squares.sort()[Math.min(SAMPLED_PAIRS - 1, Math.floor(share * SAMPLED_PAIRS))];
  const radius = Math.sqrt(reach);
  return {
    each(visit) {
      for (let a = 0; a < count; a++) {
        const end = points[a * size] + radius;
        for (let b = a + 1; b < count && points[b * size] < end; b++) {
          const square = squareBetween(a, b);
          if (square < reach) visit(order[a], order[b], 1 - square / reach);
        }
      }
    },
  };
}
