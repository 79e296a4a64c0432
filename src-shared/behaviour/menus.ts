import { choiceSetOf, positionInChoiceSet, type Lists } from '../market/market';
import type { Regime } from './regime';

/** Some lists, less the schools that a regime does not let each family apply to. */
export function withinMenus({ market, menus }: Regime, lists: Lists): Lists {
  if (!menus) return lists;
  const [offsets, schools] = [new Int32Array(lists.offsets.length), new Int32Array(lists.schools.length)];
  let count = 0;
  for (let student = 0; student + 1 < offsets.length; student++) {
    const open = menus(student);
    for (let at = lists.offsets[student]; at < lists.offsets[student + 1]; at++)
      if (open[positionInChoiceSet(market, student, lists.schools[at])] !== 0) schools[count++] = lists.schools[at];
    offsets[student + 1] = count;
  }
  return count === lists.offsets[offsets.length - 1] ? lists : { offsets, schools: schools.subarray(0, count) };
}

const widened = new WeakMap<Regime, boolean>();

/** Whether a scenario lets some family apply to a school that today's rules close to it. */
export function widensMenus(today: Regime, after: Regime): boolean {
  const { menus, market } = today;
  if (!menus || after === today) return false;
  if (!widened.has(after)) {
    const gains = (_: string, student: number): boolean => {
      const [before, now] = [menus(student), after.menus?.(student)];
      return choiceSetOf(market, student).some((_school, k) => before[k] === 0 && now?.[k] !== 0);
    };
    widened.set(after, market.students.ids.some(gains));
  }
  return widened.get(after)!;
}
