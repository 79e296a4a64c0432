import { over } from '../../admission/rules/formulas';
import { choiceSetOf, type Market } from '../../market/market';
import { InputError } from '../../text/errors';
import { msg } from '../../text/message';

/** Students who competed for the same seats. */
export interface Cohort {
  label: string;
  students: Int32Array;
  /** Ascending. */
  schools: Int32Array;
}

/** Gives one number to all the members that some chain of `sets` connects. */
export function connected(count: number, sets: Iterable<ArrayLike<number>>): Int32Array {
  const parent = new Int32Array(count).map((_, member) => member);
  const root = (member: number): number => {
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  };
  for (const set of sets) for (let k = 1; k < set.length; k++) parent[root(set[k])] = root(set[0]);
  return parent.map((_, member) => root(member));
}

function yearLabels(market: Market, year: string | undefined): (student: number) => string {
  const segment = market.students.attributes.find(({ name }) => name === 'segment');
  if (year === undefined)
    return (student) => (segment?.kind === 'text' && segment.levels[segment.codes[student]]) || '';
  const { values, levels } = over('student', market, year);
  if (values.some(Number.isNaN)) {
    const cause = msg('behaviour.someStudentsNo', { year });
    throw new InputError({ code: 'missing-value', cause, remedy: msg('behaviour.fillLeaveThose') });
  }
  return (student) => levels?.[values[student]] ?? String(values[student]);
}

/** The separate rounds in a market, in the order of their labels: one for each segment, and for each `year`. */
export function cohortsOf(market: Market, year?: string): Cohort[] {
  const sets = market.students.ids.map((_, student) => choiceSetOf(market, student));
  const partOf = connected(market.schools.ids.length, sets);
  const labelOf = yearLabels(market, year);
  const members = new Map<string, number[]>();
  sets.forEach((set, student) => {
    if (set.length === 0) return;
    const key = `${partOf[set[0]]} ${year === undefined ? '' : labelOf(student)}`;
    if (!members.get(key)?.push(student)) members.set(key, [student]);
  });
  const everySchool = Int32Array.from(partOf.keys());
  return [...members.values()]
    .map((students) => ({
      label: labelOf(students[0]),
      students: Int32Array.from(students),
      schools: everySchool.filter((school) => partOf[school] === partOf[sets[students[0]][0]]),
    }))
    .sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true }));
}
