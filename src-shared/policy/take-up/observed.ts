import { listsOf } from '../../admission/clearing/prepare-round';
import { atOwnSchool, schoolsNamedBy } from '../../admission/rules/formulas';
import { quoteName } from '../../market/formula/parse';
import { findVariable, variablesOf } from '../../market/formula/scope';
import { positionInList, UNPLACED, type Market } from '../../market/market';
import { InputError } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import type { TakeUpSpec } from './spec';

/** What a student was offered, from best to worst. */
export const OFFER_KINDS = ['first', 'second', 'third', 'lower', 'unlisted', 'none'] as const;
export const [UNLISTED, NO_OFFER] = [OFFER_KINDS.indexOf('unlisted'), OFFER_KINDS.indexOf('none')];

/** What they then did. */
export const [ACCEPTS, MOVES, LEAVES] = [0, 1, 2];

export interface Offer {
  /** In the data. */
  student: number;
  school: number;
  /** An index into OFFER_KINDS. */
  kind: number;
  /** NaN where it is not known. */
  km: number;
}

export interface Answered extends Offer {
  enrolled: number;
  answer: number;
}

/** `position` is on the list, from 0, or -1. */
export function kindOfOffer(school: number, position: number): number {
  return school === UNPLACED ? NO_OFFER : position < 0 ? UNLISTED : Math.min(position, UNLISTED - 1);
}

export function knowsDistance(market: Market): boolean {
  return variablesOf(market).some(({ name }) => name.toLowerCase() === 'distance');
}

export function journeysTo(market: Market, placement: Int32Array): Float64Array {
  return knowsDistance(market)
    ? atOwnSchool(market, placement, 'distance')
    : new Float64Array(placement.length).fill(NaN);
}

/** The school of a student who enrolled at one of the system's that is not in the schools table. */
export const UNTABLED = -2;

function enrolledIn(market: Market, column: string): Int32Array {
  const { name, sources } = findVariable(market, column, {
    name: column.replace(/^student\.|`/g, ''),
    owner: 'student',
  });
  const { schools, unknown } = schoolsNamedBy(market, `student.${quoteName(name)}`);
  const [{ attribute }, untabled] = [sources[0], new Set(unknown)];
  const written = (student: number): string =>
    attribute.kind === 'text' ? attribute.levels[attribute.codes[student]] : String(attribute.values[student]);
  return schools.map((school, student) => (untabled.has(written(student)) ? UNTABLED : school));
}

/** The real offers, and what came of each. */
export function answersIn(market: Market, { enrolled: column }: TakeUpSpec): Answered[] {
  const [{ assigned }, lists] = [market.students, listsOf(market)];
  const refuse = (cause: Text, remedy: Text): InputError =>
    new InputError({ code: 'missing-data', place: { key: 'offers.enrolled' }, cause, remedy });
  if (!assigned) throw refuse(msg('takeUp.tellWhoDeclined'), msg('takeUp.dataStepSay'));
  const [enrolled, km] = [enrolledIn(market, column), journeysTo(market, assigned)];
  if (!assigned.some((school, student) => school !== UNPLACED && school === enrolled[student]))
    throw refuse(msg('takeUp.columnNobodyTook', { column }), msg('takeUp.chooseColumnWhere'));
  return Array.from(assigned, (school, student) => ({
    student,
    school,
    kind: kindOfOffer(school, positionInList(lists, student, school)),
    km: km[student],
    enrolled: enrolled[student],
    answer: enrolled[student] === UNPLACED ? LEAVES : enrolled[student] === school ? ACCEPTS : MOVES,
  }));
}
