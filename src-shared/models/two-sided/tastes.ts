import type { Tastes, UtilityDraw } from '../../behaviour/population';
import { compileTerm, type Term } from '../../market/formula/terms';
import { findInRow } from '../../market/market';
import type { Random } from '../../numerics/random';
import { settingOf, type Design } from './design';
import type { SchoolUtility } from './latent';

export function tastesOf(design: Design, parameters: Float64Array, perUnit: number): Tastes {
  const columns = design.student.features.flatMap((feature) => feature.columns);
  const { controls } = design;
  let residuals: Term[] | undefined;
  const tastes: Tastes = {
    // A residual is no attribute of the market, so no scenario can change it.
    terms: design.terms.student.map(({ formula }) => formula).filter((term) => !design.controls?.terms.includes(term)),
    slope(term, level, school) {
      const own = columns.filter((column) => column.term === term).map(({ parameter }) => parameter[school]);
      const found = own.find((at) => {
        const name = design.parameters[at]?.level;
        return at >= 0 && (level === undefined || name === level || name?.endsWith(`:${level}`));
      });
      return found !== undefined ? parameters[found] / perUnit : level === undefined ? NaN : 0;
    },
    freshShock(school, random) {
      const scale = design.structure.scaleOf[school];
      return ((scale > 0 ? parameters[design.first.scale + scale - 1] : 1) * random.normal()) / perUnit;
    },
    residual(student, school) {
      if (!controls) return 0;
      residuals ??= controls.terms.map((formula) => compileTerm(controls.market(), formula));
      // They are the last terms, and the same at every school.
      return residuals.reduce(
        (sum, { value }, k) =>
          sum + value(student)[0] * (tastes.slope(tastes.terms.length + k, undefined, school) || 0),
        0,
      );
    },
  };
  return tastes;
}

/** Schools' views of pairs that today's lists leave out. Each is drawn once, when a scenario first needs it. */
export function regardOf(
  design: Design,
  selects: Uint8Array,
  parameters: Float64Array,
  schoolUtility: SchoolUtility,
): NonNullable<UtilityDraw['regard']> {
  const { sets, pairStart, threshold } = design.structure;
  const drawn = new Map<number, number>();
  let loadings: Float64Array | undefined;
  const priorityOf = (student: number, school: number, position: number, fresh?: Random): number => {
    if (fresh) {
      loadings ??= settingOf(design, parameters).schoolLoadings;
      return design.school.meanAt(loadings, student, position, school) + fresh.normal();
    }
    const priority = drawn.get(pairStart[student] + position) ?? schoolUtility(student, position, school);
    drawn.set(pairStart[student] + position, priority);
    return priority;
  };
  return (student, school, fresh) => {
    const at = findInRow(sets, sets.setOf[student], school);
    if (at < 0) return { priority: -Infinity, acceptable: false };
    const priority = selects[school] ? priorityOf(student, school, at - sets.offsets[sets.setOf[student]], fresh) : 0;
    return { priority, acceptable: !threshold || priority >= 0 };
  };
}
