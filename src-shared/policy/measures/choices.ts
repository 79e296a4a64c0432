import { positionInList, UNPLACED } from '../../market/market';
import { msg } from '../../text/message';
import type { Measure } from './measure';

/** 1 for a student who gets one of their first few choices. */
function amongFirst(count: number): Measure['ofStudents'] {
  return ({ admitted, wishes: { lists, lost } }) => {
    const { school } = admitted.matching;
    const lots = new Float64Array(school.length);
    for (let student = 0; student < school.length; student++) {
      const listed = positionInList(lists, student, school[student]);
      // A second choice does not become a first because the first has closed.
      if (listed >= 0 && listed < count)
        lots[student] = Number(listed + (lost?.(student, school[student]) ?? 0) < count);
    }
    return lots;
  };
}

export const firstChoice: Measure = {
  name: 'firstChoice',
  label: msg('measures.firstChoice'),
  kind: 'share',
  table: 'choices',
  subject: () => msg('measures.shareWhoGet'),
  compared: true,
  always: true,
  ofStudents: amongFirst(1),
};

export const topThree: Measure = {
  name: 'topThree',
  label: msg('measures.oneTopThree'),
  kind: 'share',
  table: 'choices',
  ofStudents: amongFirst(3),
};

export const unplaced: Measure = {
  name: 'unplaced',
  label: msg('measures.noPlace'),
  kind: 'share',
  lowerIsBetter: true,
  table: 'choices',
  subject: () => msg('measures.shareNoPlace'),
  compared: true,
  always: true,
  ofStudents: ({ admitted: { matching } }) =>
    new Float64Array(matching.school.length).map((_, student) => Number(matching.school[student] === UNPLACED)),
};
