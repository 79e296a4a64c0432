import type { Rules } from '../../admission/rules-spec';
import { findInRow, priorityAt, UNPLACED, type Market } from '../../market/market';
import { confidential, pupils } from '../../text/cells';
import { quoteList, type Warning } from '../../text/errors';
import { msg } from '../../text/message';

/** Students at a school that refused someone with a higher priority, or that the rules close to them. */
export function missedCutoffs(
  market: Market,
  assigned: Int32Array,
  acceptable: Uint8Array | undefined,
  rules: Rules | undefined,
): Warning[] {
  const { lists, priorities, students, schools } = market;
  if (!priorities) return [];
  const eligible = (student: number, school: number): boolean =>
    acceptable?.[findInRow(priorities, student, school)] !== 0;
  const bestRefused = new Float64Array(schools.ids.length).fill(-Infinity);
  assigned.forEach((own, student) => {
    const listed = lists?.schools
      .subarray(lists.offsets[student], lists.offsets[student + 1])
      .subarray(0, rules?.listLimit ?? undefined);
    for (const school of listed ?? []) {
      if (school === own) break;
      if (eligible(student, school))
        bestRefused[school] = Math.max(bestRefused[school], priorityAt(market, student, school));
    }
  });
  const below = [...assigned.keys()].filter((student) => {
    const school = assigned[student];
    return (
      school !== UNPLACED && (priorityAt(market, student, school) < bestRefused[school] || !eligible(student, school))
    );
  });
  if (below.length === 0) return [];
  const origin = students.assignedOrigin;
  const rows = origin
    ? msg('logit.rowOthers', {
        file: origin.file,
        below: below
          .slice(0, 5)
          .map((student) => origin.rows[student])
          .join(', '),
        ifAnd: below.length > 5,
      })
    : '';
  const message = msg('logit.studentStudentsPlaced', {
    count: pupils(below.length),
    rows: rows && confidential(rows),
    items: quoteList([...new Set(below.map((student) => schools.ids[assigned[student]]))], 5),
  });
  return [{ code: 'missed-cutoff', message }];
}
