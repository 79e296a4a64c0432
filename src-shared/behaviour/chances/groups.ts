import { selectStudents } from '../../market/formula/terms';
import type { Market } from '../../market/market';

export const ALL_STUDENTS = 'All students';

export interface Group {
  name: string;
  members: Uint8Array;
}

/** Everyone, and then each of the study's groups that has members. */
export function groupsOf(market: Market, groups: Record<string, string> = {}): Group[] {
  return [[ALL_STUDENTS, '1'], ...Object.entries(groups)]
    .map(([name, formula]) => ({ name, members: selectStudents(market, formula) }))
    .filter(({ members }) => members.includes(1));
}

/** The model's conditions may overlap, so each way of belonging to them is a cell, with its own share of sincere families. */
export function cellsOf(groups: Group[]): Int32Array {
  const numbered = new Map<string, number>();
  return Int32Array.from(groups[0].members, (_, student) => {
    const pattern = groups.map(({ members }) => members[student]).join('');
    if (!numbered.has(pattern)) numbered.set(pattern, numbered.size);
    return numbered.get(pattern)!;
  });
}
