import { UNPLACED, type Lists } from '../../market/market';
import { msg } from '../../text/message';
import type { Measure } from './measure';

const firstOf = ({ offsets, schools }: Lists, student: number): number =>
  offsets[student] < offsets[student + 1] ? schools[offsets[student]] : UNPLACED;

export const tactical: Measure = {
  name: 'tactical',
  label: msg('measures.listAnotherSchool'),
  kind: 'share',
  lowerIsBetter: true,
  table: 'choices',
  subject: () => msg('measures.shareWhoPut'),
  needsAdapting: true,
  remedy: msg('measures.useRulesUnder'),
  ofStudents: ({ submitted: { lists }, wishes, regime }) =>
    new Float64Array(regime.origin.length).map((_, student) => {
      const first = firstOf(lists, student);
      return Number(first !== UNPLACED && first !== firstOf(wishes.lists, student));
    }),
};
