import { namesIn, parseFormula, quoteName } from '../../../market/formula/parse';
import { variablesOf } from '../../../market/formula/scope';
import { compileTerm } from '../../../market/formula/terms';
import type { Market } from '../../../market/market';
import { asTyped } from '../../../text/cells';
import { InputError } from '../../../text/errors';
import { msg, type Text } from '../../../text/message';

/** Weights for the inequalities. Each must be 0 or more, or it would turn its inequality round. */
export interface Instruments {
  count: number;
  /** Their values for a student and two positions in their choice set. The first is always 1. */
  at(student: number, a: number, b: number): number[];
}

/** The numeric attributes of students and pairs that the terms use, where they are never negative. */
export function defaultInstruments(market: Market, terms: string[]): string[] {
  const used = terms.flatMap((term) => namesIn(parseFormula(term)).map(({ name }) => name.toLowerCase()));
  return variablesOf(market)
    .filter(({ name, owner, levels }) => owner !== 'school' && !levels && used.includes(name.toLowerCase()))
    .filter(
      ({ sources }) =>
        sources.length > 1 ||
        sources.every(({ attribute }) => attribute.kind === 'number' && !attribute.values.some((x) => x < 0)),
    )
    .map(({ name, owner }) => `${owner}.${quoteName(name)}`);
}

/** One that varies by school gives two instruments: its value at each school of the pair. */
export function instrumentsOf(market: Market, formulas: string[]): Instruments {
  const refuse = (formula: string, why: Text): never => {
    throw new InputError({
      code: 'bad-instrument',
      cause: msg('logit.instrument', { formula: asTyped(formula), why }),
      remedy: msg('logit.useNumberNever'),
    });
  };
  const terms = formulas
    .map((formula) => compileTerm(market, formula))
    .filter((term) =>
      term.levels ? refuse(term.formula, msg('logit.text')) : term.varies === 'student' || term.varies === 'pair',
    );
  return {
    count: terms.reduce((sum, { varies }) => sum + (varies === 'pair' ? 2 : 1), 1),
    at: (student, a, b) => [
      1,
      ...terms.flatMap((term) =>
        (term.varies === 'pair' ? [a, b] : [a]).map((position) => {
          const value = term.value(student)[position];
          if (!Number.isFinite(value)) throw term.invalid(student, position);
          return value < 0 ? refuse(term.formula, msg('logit.someStudents', { value })) : value;
        }),
      ),
    ],
  };
}
