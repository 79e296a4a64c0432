import { choiceSetOf, countPairs, type Lists, type Market } from '../../market/market';
import { orderDescending } from '../../numerics/ordering';
import type { StudentUtilities } from './draws';

/** Every school that beats the outside option, best first. Without one, that is every school. */
export function fullLists(market: Market): (utilities: StudentUtilities) => Lists {
  const students = market.students.ids.length;
  const schools = new Int32Array(countPairs(market));
  return (utilities) => {
    const offsets = new Int32Array(students + 1);
    for (let student = 0; student < students; student++) {
      const utility = utilities(student);
      const choices = choiceSetOf(market, student);
      const list = schools.subarray(offsets[student], offsets[student] + choices.length);
      const bar = utility.length > choices.length ? utility[choices.length] : -Infinity;
      orderDescending(utility, list);
      let length = 0;
      for (; length < list.length && !(utility[list[length]] < bar); length++) list[length] = choices[list[length]];
      offsets[student + 1] = offsets[student] + length;
    }
    return { offsets, schools: schools.subarray(0, offsets[students]) };
  };
}
