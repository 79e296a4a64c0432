import type { Setting } from '../../admission/admit';
import { selectStudents } from '../../market/formula/terms';
import type { Market } from '../../market/market';
import { didYouMean, InputError } from '../../text/errors';

/** Codes of scenarios that are well written but cannot happen. Others go on without them. */
const IMPOSSIBLE = ['impossible-scenario', 'contradictory-rules', 'rejected-model'];

export function impossible(cause: string, remedy: string): InputError {
  return new InputError({ code: 'impossible-scenario', cause, remedy });
}

export function isImpossible(error: unknown): error is InputError {
  return error instanceof InputError && IMPOSSIBLE.includes(error.problem.code);
}

/** `does` is what the scenario does to it, such as "closes". */
export function schoolNamed({ schools }: Market, id: string, does: string): number {
  const school = schools.ids.indexOf(id);
  if (school >= 0) return school;
  throw new InputError({
    code: 'unknown-school',
    cause: `It ${does} "${id}", which is not a school in the data.`,
    remedy: `${didYouMean(id, schools.ids)}Use an id from the schools table.`,
  });
}

/** The students that a group's name or a formula picks out, or all of them. */
export function studentsNamed({ market, groups }: Setting, students = '1'): Uint8Array {
  return selectStudents(market, Object.hasOwn(groups, students) ? groups[students] : students);
}
