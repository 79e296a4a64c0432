import { UNPLACED, type Lists } from '../../market/market';
import type { Measure } from './measure';

const firstOf = ({ offsets, schools }: Lists, student: number): number =>
  offsets[student] < offsets[student + 1] ? schools[offsets[student]] : UNPLACED;

export const tactical: Measure = {
  name: 'tactical',
  label: 'List another school above their favourite',
  kind: 'share',
  lowerIsBetter: true,
  table: 'choices',
  subject: () => 'The share who put a school other than their favourite first',
  needsAdapting: true,
  remedy: 'Use rules under which families adapt their lists.',
  ofStudents: ({ submitted: { lists }, wishes, regime }) =>
    new Float64Array(regime.origin.length).map((_, student) => {
      const first = firstOf(lists, student);
      return Number(first !== UNPLACED && first !== firstOf(wishes.lists, student));
    }),
};
