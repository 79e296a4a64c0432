import { choleskyInverse } from '../../../numerics/linear-algebra';
import type { Layout } from '../layout';
import { factorOf } from './wishart';

export interface Parameters {
  /** The last is the numeraire's, which is 1. */
  slopes: Float64Array;
  /** One a sector: the inverse of its shocks' covariance. */
  precisions: Float64Array[];
  /** Under the mixture: the share of sincere families in each cell. */
  shares: Float64Array;
}

/** What one entry of a draw is. A draw ends with the shares, which are not listed. */
export type Quantity =
  | { kind: 'slope'; term: string; level?: string }
  | { kind: 'sd'; level: string }
  | { kind: 'correlation'; between: [string, string] };

export function quantitiesOf({ terms, sectors, programmes: { names } }: Layout): Quantity[] {
  return [
    ...terms.slopes.map((slope): Quantity => ({ kind: 'slope', ...slope })),
    ...sectors.flatMap(({ programmes }) =>
      programmes.flatMap((own, j): Quantity[] => [
        { kind: 'sd', level: names[own] },
        ...programmes
          .slice(0, j)
          .map((other): Quantity => ({ kind: 'correlation', between: [names[other], names[own]] })),
      ]),
    ),
  ];
}

const inverse = (matrix: Float64Array, size: number): Float64Array => choleskyInverse(factorOf(matrix, size), size);

export function toDraw({ slopes, precisions, shares }: Parameters): Float64Array {
  const draw = [...slopes.subarray(0, -1)];
  for (const precision of precisions) {
    const size = Math.sqrt(precision.length);
    const covariance = inverse(precision, size);
    const sd = (j: number): number => Math.sqrt(covariance[j * size + j]);
    for (let j = 0; j < size; j++) {
      draw.push(sd(j));
      for (let k = 0; k < j; k++) draw.push(covariance[j * size + k] / (sd(j) * sd(k)));
    }
  }
  return Float64Array.of(...draw, ...shares);
}

/** With each sector's standard deviations. */
export function fromDraw({ terms, sectors }: Layout, draw: Float64Array): Parameters & { sds: number[][] } {
  let at = terms.slopes.length;
  const slopes = Float64Array.of(...draw.subarray(0, at), 1);
  const sds = sectors.map((): number[] => []);
  const precisions = sectors.map(({ programmes: { length: size } }, s) => {
    const covariance = new Float64Array(size * size);
    for (let j = 0; j < size; j++) {
      covariance[j * size + j] = (sds[s][j] = draw[at++]) ** 2;
      for (let k = 0; k < j; k++) covariance[j * size + k] = draw[at++] * sds[s][j] * sds[s][k];
    }
    return inverse(covariance, size);
  });
  return { slopes, precisions, shares: draw.slice(at), sds };
}
