import { Evaluator } from '../../market/formula/evaluate';
import { factorsOf, parseFormula } from '../../market/formula/parse';
import type { Variable } from '../../market/formula/scope';
import { compileTerm, type Term } from '../../market/formula/terms';
import type { Market } from '../../market/market';
import { InputError } from '../../text/errors';
import { msg } from '../../text/message';
import type { TermSummary } from '../result';
import type { Feature } from './side';
import { openSchools, type Structure } from './structure';

export type SideName = 'student' | 'school';

export interface SideTerm extends Pick<Term, 'formula' | 'levels' | 'varies' | 'distance'> {
  variables: Variable[];
  summary: TermSummary;
  /** The factors that this side values, in a comparable form. The others, if it `interacts`, say who values them more. */
  subject: string;
  interacts: boolean;
  /** The product of those other factors, for each student on the families' side and each school on the schools'. */
  weights: Float64Array;
}

/** A coefficient that the terms ask for, before any is dropped. */
export interface Candidate {
  term: number;
  /** The level of `by`. */
  level: number;
  /** The level of the term's own text attributes. */
  termLevel: number;
}

export interface CompiledSide {
  terms: SideTerm[];
  /** Columns hold indices into `candidates`. */
  features: Feature[];
  candidates: Candidate[];
}

/** The sampler holds square matrices of this size. */
export const MOST_PARAMETERS = 2000;

export function tooManyParameters(): InputError {
  return new InputError({
    code: 'too-large',
    cause: msg('twoSided.modelMoreThan', { mostParameters: MOST_PARAMETERS }),
    remedy: msg('twoSided.setSchoolType'),
  });
}

/** Splits a term's factors into what belongs to the student and to the school. Levels add up across the two. */
function factorise(market: Market, formula: string, side: SideName) {
  const evaluator = new Evaluator(market, formula);
  const student = new Float64Array(market.students.ids.length).fill(1);
  const school = new Float64Array(market.schools.ids.length).fill(1);
  const schoolLevel = new Float64Array(school.length);
  const studentFactors: unknown[] = [];
  const subject: string[] = [];
  const weights = new Float64Array(side === 'student' ? student.length : school.length).fill(1);
  let interacts = false;
  let [dense, rowLevels] = [false, false];
  for (const factor of factorsOf(parseFormula(formula))) {
    const { values, levels } = evaluator.evaluate(factor);
    if (levels) {
      schoolLevel.forEach((outer, d) => {
        schoolLevel[d] = outer * levels.length + (values.varies === 'school' ? values.values[d] : 0);
      });
      rowLevels ||= values.varies !== 'school';
    }
    if (values.varies === side) {
      interacts = true;
      weights.forEach((x, at) => (weights[at] = x * values.values[at]));
    } else subject.push(JSON.stringify(factor));
    if (values.varies === 'pair') dense = true;
    else if (values.varies === 'student') {
      studentFactors.push(factor);
      if (!levels) student.forEach((x, i) => (student[i] = x * values.values[i]));
    } else if (!levels) school.forEach((x, d) => (school[d] = x * values.values[values.varies === 'never' ? 0 : d]));
  }
  // Terms with the same student factors share a feature. A term with levels there needs one a level.
  const key = dense || rowLevels ? `term ${formula}` : studentFactors.length > 0 ? JSON.stringify(studentFactors) : '';
  const described = { variables: evaluator.used, subject: subject.sort().join(), interacts, weights };
  const separable = !dense && !rowLevels;
  return { student, school: dense ? school.fill(1) : school, schoolLevel, dense, separable, key, described };
}

function schoolTotals(factor: Float64Array, schools: Int32Array) {
  const values = Array.from(schools, (school) => factor[school]);
  const total = (power: number): number => values.reduce((sum, x) => sum + x ** power, 0);
  return { count: values.length, sum: total(1), squares: total(2), distinct: [...new Set(values)] };
}

/** Families' terms are not needed for outsiders, nor schools' terms where a school cannot select. */
export function compileSide(market: Market, structure: Structure, side: SideName, formulas: string[]): CompiledSide {
  const { pairStart, marketPosition, outsider, levelOf } = structure;
  const [students, schools] = [outsider.length, levelOf.length];
  const features = new Map<string, Feature>([['', { columns: [] }]]);
  const candidates: Candidate[] = [];
  const isValued = (school: number): boolean => side === 'student' || market.schools.selects[school] === 1;

  const terms = formulas.map((formula, index): SideTerm => {
    const term = compileTerm(market, formula);
    const parts = factorise(market, formula, side);
    const byRowLevel = new Map<number, { values: Float64Array; parameter: Int32Array }>();
    const known = new Map<string, number>();
    const candidateFor = (level: number, termLevel: number): number => {
      const key = `${level} ${termLevel}`;
      if (!known.has(key)) known.set(key, candidates.push({ term: index, level, termLevel }) - 1);
      if (candidates.length > MOST_PARAMETERS) throw tooManyParameters();
      return known.get(key)!;
    };
    let [count, sum, squares, binary] = [0, 0, 0, true];
    // A student's number times a school's needs only its first student in each set to be looked at pair by pair.
    const totalsOf: ReturnType<typeof schoolTotals>[] = [];

    for (let student = 0; student < students; student++) {
      if (side === 'student' && outsider[student]) continue;
      const [set, own] = [structure.sets.setOf[student], parts.student[student]];
      const seen = totalsOf[set];
      if (seen && Number.isFinite(own)) {
        if (seen.count === 0) continue;
        byRowLevel.get(0)!.values[student] = own;
        count += seen.count;
        sum += own * seen.sum;
        squares += own * own * seen.squares;
        binary &&= own === 0 || seen.distinct.every((x) => own * x === 0 || own * x === 1);
        continue;
      }
      const [values, levels, open] = [term.value(student), term.level(student), openSchools(structure, student)];
      for (let k = 0, pair = pairStart[student]; k < open.length; k++, pair++) {
        const [school, at] = [open[k], marketPosition[pair]];
        if (!isValued(school)) continue;
        const value = values[at];
        if (!Number.isFinite(value + levels[at])) throw term.invalid(student, at);
        const rowLevel = levels[at] - parts.schoolLevel[school];
        let part = byRowLevel.get(rowLevel);
        if (!part) {
          const length = parts.dense ? pairStart[students] : students;
          byRowLevel.set(
            rowLevel,
            (part = { values: new Float64Array(length), parameter: new Int32Array(schools).fill(-1) }),
          );
        }
        if (parts.dense) part.values[pair] = value;
        else part.values[student] = parts.student[student];
        if (part.parameter[school] < 0) part.parameter[school] = candidateFor(levelOf[school], levels[at]);
        count++;
        sum += value;
        squares += value * value;
        binary &&= value === 0 || value === 1;
      }
      if (parts.separable) totalsOf[set] = schoolTotals(parts.school, open.filter(isValued));
    }

    for (const [rowLevel, { values, parameter }] of byRowLevel) {
      const key = parts.key && `${parts.key} ${rowLevel}`;
      if (!features.has(key)) features.set(key, { [parts.dense ? 'pair' : 'student']: values, columns: [] });
      features.get(key)!.columns.push({ term: index, parameter, school: parts.school });
    }
    const spread = Math.sqrt(Math.max(0, squares / count - (sum / count) ** 2)) || 0;
    const { levels, varies, distance } = term;
    return { formula, levels, varies, distance, ...parts.described, summary: { term: formula, binary, spread } };
  });
  return { terms, features: [...features.values()], candidates };
}
