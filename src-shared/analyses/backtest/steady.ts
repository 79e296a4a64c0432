import type { Market } from '../../market/market';
import type { FirstChoiceFit } from '../../models/common/school-fit-result';

/**
 * Each school's first choices in the fitted round, less what looks like luck. Donors bring that luck with them, whereas
 * the model learns from every rank. So the real counts move towards the model's by the James-Stein share: all the way
 * when they differ by no more than chance, and hardly at all when the model misses them.
 */
export function steadyFirstChoices(
  { schools: { ids } }: Market,
  fit: FirstChoiceFit | undefined,
): Float64Array | undefined {
  if (fit?.counts !== 'first-choices') return undefined;
  const counts = new Map(
    fit.schools.map(({ school, actual, fitted, uncalibrated }) => [school, [actual, uncalibrated ?? fitted]]),
  );
  const misfit = [...counts.values()].reduce(
    (sum, [actual, expected]) => sum + (actual - expected) ** 2 / (expected + 0.5),
    0,
  );
  const weight = misfit > 0 ? Math.min(1, Math.max(0, counts.size - 3) / misfit) : 0;
  return Float64Array.from(ids, (id) => {
    const [actual, expected] = counts.get(id) ?? [0, 0];
    return Math.max(0.25, actual + weight * (expected - actual));
  });
}
