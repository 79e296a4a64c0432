import { normalCdf } from './normal';

/** The chance that a chi-squared variable with whole degrees of freedom exceeds x, by its finite series. */
export function chiSquaredTail(x: number, df: number): number {
  if (x <= 0) return 1;
  const odd = df % 2 === 1;
  let tail = odd ? 2 * normalCdf(-Math.sqrt(x)) : 0;
  let logTerm = odd ? 0.5 * Math.log((2 * x) / Math.PI) - x / 2 : -x / 2;
  for (let k = odd ? 3 : 2; k <= df; k += 2) {
    tail += Math.exp(logTerm);
    logTerm += Math.log(x / k);
  }
  return Math.min(1, tail);
}
