import { intervalOf } from '../../numerics/summary';
import type { Design } from './design';
import { excludedVariables } from './identification/shifters';
import type { Ratio } from './result';

/** With more, the list would outweigh the rest of the result, and no average derivative could be set beside it. */
const MOST_RATIOS = 400;

/**
 * Each coefficient on the scale that the average-derivative estimator uses: with one of the side's shifters at -1 for
 * families, or 1 for schools. A shifter whose sign is in doubt gives none.
 */
export function shifterRatios(design: Design, draws: Float64Array[]): Ratio[] {
  const { parameters, terms } = design;
  const all = (['student', 'school'] as const).flatMap((side) => {
    const excluded = excludedVariables(design, side);
    const describesStudents = terms[side].filter(({ varies }) => varies === 'student' || varies === 'pair');
    const shifters = describesStudents.filter(
      ({ variables, levels, summary }) =>
        !levels && !summary.binary && variables.every(({ name }) => excluded.some((one) => one.name === name)),
    );
    return parameters.flatMap((per, p) => {
      if (per.side !== side || !shifters.some(({ formula }) => formula === per.term)) return [];
      if (!draws.every((draw) => draw[p] * draws[0][p] > 0)) return [];
      return parameters.flatMap(({ term, level, ...own }, k) => {
        if (k === p || own.side !== side || own.byLevel !== per.byLevel) return [];
        return describesStudents.some(({ formula }) => formula === term)
          ? [{ side, term, level, per: per.term, k, p }]
          : [];
      });
    });
  });
  return (all.length > MOST_RATIOS ? [] : all).map(({ k, p, ...named }) => ({
    ...named,
    ...intervalOf(draws.map((draw) => ((named.side === 'student' ? -1 : 1) * draw[k]) / draw[p])),
  }));
}
