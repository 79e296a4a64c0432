import type { InputError } from '../../text/errors';
import { msg } from '../../text/message';
import { choiceSetOf, type Market } from '../market';
import { Evaluator } from './evaluate';
import { factorsOf, formulaError, parseFormula, type Expression } from './parse';
import { missingCell } from './scope';
import { combine, constant, rowOf, type Row, type Values } from './values';

/** One term of a utility. For each school it adds `value` times one coefficient, which `level` picks. */
export interface Term {
  formula: string;
  /** Present when the term has one coefficient a level. Some levels may never occur. */
  levels?: string[];
  /** Whether the term is nothing but levels, such as `school`. */
  constants: boolean;
  /** Whether the term is `distance`, alone or by level, and so can turn utility into km. */
  distance: boolean;
  varies: Values['varies'];
  /** The term's factors in a comparable form: those that are numbers, and those that give it levels. */
  factors: { numeric: string[]; text: string[] };
  value: Row;
  /** Indices into `levels`; all 0 when there are none. */
  level: Row;
  /** The error to throw when `value` or `level` is not finite at a position in a student's choice set. */
  invalid(student: number, position: number): InputError;
}

const MAX_LEVELS = 1_000_000;

function isDistance(tree: Expression): boolean {
  return tree.type === 'name' && tree.name.toLowerCase() === 'distance';
}

function comparable(factors: Expression[]): string[] {
  return factors.map((factor) => JSON.stringify(factor)).sort();
}

export function compileTerm(market: Market, formula: string): Term {
  const evaluator = new Evaluator(market, formula);
  const numeric: Expression[] = [];
  const text: Expression[] = [];
  let value = constant(1);
  let level = constant(0);
  let levels: string[] | undefined;
  for (const factor of factorsOf(parseFormula(formula))) {
    const { values, levels: own } = evaluator.evaluate(factor);
    if (factor.type === 'text') {
      throw formulaError(
        formula,
        msg('market.textNotAttribute', { factor: factor.value }),
        msg('market.putBackquotesRound'),
      );
    } else if (own) {
      if (own.length * (levels?.length ?? 1) > MAX_LEVELS) {
        throw formulaError(formula, msg('market.tooManyLevels'), msg('market.useAttributesFewer'));
      }
      level = combine(market, level, values, (outer, inner) => outer * own.length + inner);
      text.push(factor);
      levels = levels ? levels.flatMap((outer) => own.map((inner) => `${outer}:${inner}`)) : own;
    } else {
      value = numeric.length === 0 ? values : combine(market, value, values, (x, y) => x * y);
      numeric.push(factor);
    }
  }
  const kinds = [...new Set([value.varies, level.varies])].filter((kind) => kind !== 'never');
  const invalid = (student: number, position: number): InputError =>
    missingCell(market, formula, evaluator.used, student, position) ??
    formulaError(
      formula,
      msg('market.noFiniteValue', {
        id: market.students.ids[student],
        id2: market.schools.ids[choiceSetOf(market, student)[position]],
      }),
      msg('market.avoidDividingLog'),
    );
  return {
    formula,
    levels,
    constants: levels !== undefined && numeric.length === 0,
    distance: numeric.length === 1 && isDistance(numeric[0]),
    varies: kinds.length > 1 ? 'pair' : (kinds[0] ?? 'never'),
    factors: { numeric: comparable(numeric), text: comparable(text) },
    value: rowOf(market, value),
    level: rowOf(market, level),
    invalid,
  };
}

/** Which students a condition holds for. */
export function selectStudents(market: Market, formula: string): Uint8Array {
  const evaluator = new Evaluator(market, formula, 'student');
  const result = evaluator.number(parseFormula(formula));
  if (result.varies === 'pair' || result.varies === 'school') {
    throw formulaError(formula, msg('market.dependsSchool'), msg('market.groupStudentsCan'));
  }
  return Uint8Array.from(market.students.ids, (id, student) => {
    const value = result.values[result.varies === 'never' ? 0 : student];
    if (value === 0 || value === 1) return value;
    const cause = msg('market.givesStudentNot', { value, id });
    const missing = Number.isNaN(value) ? missingCell(market, formula, evaluator.used, student, 0) : undefined;
    throw missing ?? formulaError(formula, cause, msg('market.writeComparisonSuch'));
  });
}
