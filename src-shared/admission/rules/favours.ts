import type { Lists } from '../../market/market';

/** What a scenario does to schools' rankings beyond the rules. The masks have one value a student, or a school. */
export interface Favours {
  /** Schools that admit by lottery. */
  unselective?: Uint8Array;
  /** For each priority rule, whether such schools still follow it, because the scenario wrote it. */
  keepRules?: boolean[];
  bonuses?: { students: Uint8Array; schools: Uint8Array; points: number }[];
  /** For each school: itself, the school that it merges into, or UNPLACED if it closes. */
  successor?: Int32Array;
}

export function changesPriorities({ unselective, bonuses }: Favours): boolean {
  return unselective !== undefined || !!bonuses?.length;
}

/** `ruleOf` is each school's priority rule, or -1. */
export function favouredPriorities(
  { unselective, keepRules, bonuses = [] }: Favours,
  { offsets, schools }: Lists,
  priority: Float64Array,
  ruleOf: Int32Array,
): Float64Array {
  const level = (school: number): boolean => !!unselective?.[school] && !keepRules?.[ruleOf[school]];
  const result = unselective ? priority.map((value, at) => (level(schools[at]) ? 0 : value)) : priority.slice();
  for (const bonus of bonuses) {
    for (let student = 0; student + 1 < offsets.length; student++) {
      if (!bonus.students[student]) continue;
      for (let at = offsets[student]; at < offsets[student + 1]; at++)
        if (bonus.schools[schools[at]]) result[at] += bonus.points;
    }
  }
  return result;
}
