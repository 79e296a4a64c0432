import { choiceSetOf, type Lists, type Market } from '../../market/market';
import { orderDescending } from '../../numerics/ordering';
import type { StudentUtilities } from './utilities';

/** A model fitted to placements says nothing about list lengths, so every family lists every school. */
export function fullLists(market: Market): (utilities: StudentUtilities) => Lists {
  const students = market.students.ids.length;
  const offsets = new Int32Array(students + 1);
  for (let i = 0; i < students; i++) offsets[i + 1] = offsets[i] + choiceSetOf(market, i).length;
  const schools = new Int32Array(offsets[students]);
  return (utilities) => {
    for (let student = 0; student < students; student++) {
      const utility = utilities(student);
      const choices = choiceSetOf(market, student);
      const list = schools.subarray(offsets[student], offsets[student + 1]);
      orderDescending(utility, list);
      for (let k = 0; k < list.length; k++) list[k] = choices[list[k]];
    }
    return { offsets, schools };
  };
}
