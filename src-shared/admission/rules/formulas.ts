import { Evaluator } from '../../market/formula/evaluate';
import { formulaError, namesIn, parseFormula, type Expression } from '../../market/formula/parse';
import { rowOf, type Row } from '../../market/formula/values';
import { findInRow, UNPLACED, type Attribute, type Lists, type Market } from '../../market/market';
import { finderOf } from '../../market/names';
import { meansNoSchool, unknownSchools } from '../../market/unknown-schools';
import { InputError, type Warning } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import { ownersOf } from '../clearing/order';
import type { Amount } from '../rules-spec';

/** In a rule's formulas, the value from the priorities table, with higher always going first. */
export const IMPORTED_PRIORITY = 'imported_priority';

export function contradiction(key: string, cause: Text, remedy: Text): InputError {
  return new InputError({ code: 'contradictory-rules', place: { key }, cause, remedy });
}

/** A column of school ids is read as numbers when the ids are digits. This gives it back its ids. */
function asSchoolIds(attribute: Attribute, ids: string[]): Attribute {
  if (attribute.kind === 'text') return attribute;
  const byNumber = new Map(ids.map((id) => [Number(id), id]));
  const numbers = [...new Set(attribute.values)].filter((value) => !Number.isNaN(value));
  const codeOf = new Map(numbers.map((value, code) => [value, code]));
  const levels = numbers.map((value) => byNumber.get(value) ?? String(value));
  const codes = Int32Array.from(attribute.values, (value) => codeOf.get(value) ?? -1);
  return { kind: 'text', name: attribute.name, origin: attribute.origin, levels, codes };
}

const isAmong = (names: string[], { name }: Attribute): boolean =>
  names.some((one) => one.toLowerCase() === name.toLowerCase());

function withSchoolIds(market: Market, names: string[]): Market {
  const convert = (one: Attribute): Attribute => (isAmong(names, one) ? asSchoolIds(one, market.schools.ids) : one);
  return { ...market, students: { ...market.students, attributes: market.students.attributes.map(convert) } };
}

/** The names that a formula compares with `school`, as in `sibling_school == school`. */
function comparedWithSchool(tree: Expression): string[] {
  if (tree.type === 'unary') return comparedWithSchool(tree.operand);
  if (tree.type === 'call') return tree.args.flatMap(comparedWithSchool);
  if (tree.type !== 'binary') return [];
  const names = [tree.left, tree.right].flatMap((side) => (side.type === 'name' ? side.name : []));
  return names.some((name) => name.toLowerCase() === 'school')
    ? names
    : [tree.left, tree.right].flatMap(comparedWithSchool);
}

/** Warns of each students' column that some formulas compare with the school, where it has values that are none. */
export function unknownSchoolWarnings(market: Market, formulas: string[]): Warning[] {
  const names = formulas.flatMap((formula) => comparedWithSchool(parseFormula(formula)));
  return withSchoolIds(market, names).students.attributes.flatMap((one) =>
    one.kind === 'text' && isAmong(names, one) ? unknownSchools(market, one) : [],
  );
}

/** A formula's values over each student's whole choice set. */
export function overChoiceSets(market: Market, formula: string): Row {
  const tree = parseFormula(formula);
  const view = withSchoolIds(market, comparedWithSchool(tree));
  return rowOf(view, new Evaluator(view, formula).number(tree));
}

function gathered(attribute: Attribute, pairs: Int32Array): Attribute {
  const origin = attribute.origin && {
    ...attribute.origin,
    rows: pairs.map((pair) => attribute.origin?.rows[pair] ?? 0),
  };
  if (attribute.kind === 'text')
    return { ...attribute, origin, codes: pairs.map((pair) => attribute.codes[pair] ?? -1) };
  return { ...attribute, origin, values: Float64Array.from(pairs, (pair) => attribute.values[pair] ?? NaN) };
}

/**
 * A formula's value for each application, NaN where a cell is missing. The lists stand in for the choice sets,
 * so a distance is worked out only for the few schools that a student applied to.
 */
export function overApplications(market: Market, lists: Lists, formula: string, imported?: Float64Array): Float64Array {
  const names = namesIn(parseFormula(formula)).map(({ name }) => name.toLowerCase());
  const used = (market.pairAttributes ?? []).filter(({ name }) => names.includes(name.toLowerCase()));
  const pairs = (): Int32Array =>
    ownersOf(lists).map((student, at) => findInRow(market.choiceSets, student, lists.schools[at]));
  const pairAttributes = used.length > 0 ? used.map((attribute) => gathered(attribute, pairs())) : [];
  if (imported && names.includes(IMPORTED_PRIORITY)) {
    pairAttributes.push({
      kind: 'number',
      name: IMPORTED_PRIORITY,
      values: imported.map((x) => (x === -Infinity ? NaN : x)),
    });
  }
  const setOf = market.choiceSets.setOf.map((_, student) => student);
  const row = overChoiceSets({ ...market, choiceSets: { ...lists, setOf }, pairAttributes }, formula);
  const values = new Float64Array(lists.offsets[setOf.length]);
  for (let student = 0; student < setOf.length; student++) {
    const [first, own] = [lists.offsets[student], row(student)];
    for (let at = first; at < lists.offsets[student + 1]; at++) values[at] = own[at - first];
  }
  return values;
}

/** One value a student, or one a school. Text comes as indices into `levels`, and a missing value as NaN. */
export function over(
  side: 'student' | 'school',
  market: Market,
  formula: string,
): { values: Float64Array; levels?: string[] } {
  const { values, levels } = new Evaluator(market, formula, side).evaluate(parseFormula(formula));
  const count = (side === 'student' ? market.students : market.schools).ids.length;
  if (values.varies === 'never') return { values: new Float64Array(count).fill(values.values[0]), levels };
  if (values.varies === side) return { values: values.values, levels };
  throw formulaError(formula, msg('rules.mustGiveOne', { side }), msg('rules.useOnlyAttributes', { side }));
}

export function numbersOver(side: 'student' | 'school', market: Market, amount: Amount): Float64Array {
  const { values, levels } = over(side, market, String(amount));
  if (levels) throw formulaError(String(amount), msg('rules.givesTextNot'), msg('rules.useNumericAttribute'));
  return values;
}

/** Which schools a rule covers. */
export function coveredSchools(market: Market, formula: string | undefined): Uint8Array {
  return Uint8Array.from(numbersOver('school', market, formula ?? 1), (value) =>
    Number(value !== 0 && !Number.isNaN(value)),
  );
}

/** The school that a student attribute names, or UNPLACED where it is blank. Other text is returned as `unknown`. */
export function schoolsNamedBy(market: Market, formula: string): { schools: Int32Array; unknown: string[] } {
  const view = withSchoolIds(
    market,
    namesIn(parseFormula(formula)).map(({ name }) => name),
  );
  const { values, levels = [] } = over('student', view, formula);
  const found = levels.map((level) => finderOf(market).one(level));
  const schools = Int32Array.from(values, (code) => found[code] ?? UNPLACED);
  return { schools, unknown: levels.filter((level, code) => found[code] === undefined && !meansNoSchool(level)) };
}

/** Whether a formula is a test, for which a blank cell simply means no. */
export function isCondition(formula: string): boolean {
  const tree = parseFormula(formula);
  return tree.type === 'binary' && (tree.operator === '==' || tree.operator === 'or');
}

/** A formula's value at each student's own school. NaN for the unplaced. */
export function atOwnSchool(market: Market, placement: Int32Array, formula: string): Float64Array {
  const offsets = new Int32Array(placement.length + 1);
  for (let student = 0; student < placement.length; student++)
    offsets[student + 1] = offsets[student] + Number(placement[student] !== UNPLACED);
  const values = overApplications(
    market,
    { offsets, schools: placement.filter((school) => school !== UNPLACED) },
    formula,
  );
  const own = new Float64Array(placement.length);
  for (let student = 0; student < own.length; student++)
    own[student] = placement[student] === UNPLACED ? NaN : values[offsets[student]];
  return own;
}
