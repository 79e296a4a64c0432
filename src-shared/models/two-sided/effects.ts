import { intervalOf, mean } from '../../numerics/summary';
import type { Design } from './design';
import { clearlyDeters, distanceParameter } from './distance';
import type { SideName, SideTerm } from './features';
import type { AverageEffect } from './result';

/**
 * Beside `log(tuition) * log(income)`, the coefficient of `log(tuition)` describes a family with a log income of 0.
 * So each plain term is taken together with its interactions, at the average student or the level's average school.
 */
export function averageEffects(design: Design, draws: Float64Array[]): AverageEffect[] {
  const { levels, levelOf, outsider, screens } = design.structure;
  const effectOf = (side: SideName, term: SideTerm, byLevel: number): AverageEffect[] => {
    const family = design.terms[side].filter(({ subject }) => subject === term.subject);
    const parameterOf = ({ formula }: SideTerm): number =>
      design.parameters.findIndex((one) => one.side === side && one.term === formula && one.byLevel === byLevel);
    if (parameterOf(term) < 0) return [];
    const counts = (at: number): boolean =>
      side === 'student' ? !outsider[at] : screens[at] === 1 && levelOf[at] === byLevel;
    const parts = family
      .map((one) => ({ k: parameterOf(one), weight: mean(one.weights.filter((_, at) => counts(at))) }))
      .filter(({ k }) => k >= 0);
    const { binary, spread = 1 } = term.summary;
    const step = binary ? 1 : Number(spread.toPrecision(1));
    const utility = draws.map(
      (parameters) => step * parts.reduce((sum, { k, weight }) => sum + weight * parameters[k], 0),
    );
    const distance = side === 'student' && !term.distance ? distanceParameter(design, byLevel) : undefined;
    const inKm = distance !== undefined && clearlyDeters(draws, distance);
    const km = inKm ? intervalOf(utility.map((value, draw) => -value / draws[draw][distance])) : undefined;
    const level = levels?.[byLevel];
    return [
      { side, term: term.formula, level, step, binary, averaged: parts.length > 1, utility: intervalOf(utility), km },
    ];
  };
  return (['student', 'school'] as const).flatMap((side) => {
    // An interaction with a text attribute has no single average.
    const byText = ({ formula, subject }: SideTerm): boolean =>
      design.terms[side].some((other) => other.levels && (other.subject === subject || other.formula === formula));
    const plain = design.terms[side].filter(
      (term) =>
        !design.controls?.terms.includes(term.formula) && !term.interacts && term.varies !== 'never' && !byText(term),
    );
    return plain.flatMap((term) => (levels ?? ['']).flatMap((_, byLevel) => effectOf(side, term, byLevel)));
  });
}
