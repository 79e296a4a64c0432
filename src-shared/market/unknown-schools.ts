import { quoteList, type Warning } from '../text/errors';
import { plural } from '../text/format';
import { yesOrNo } from './formula/yes-no';
import type { Market, TextAttribute } from './market';
import { finderOf } from './names';

/** With more values than this that are no school, a column may well hold pupils' names. */
const MOST_NAMED = 60;

/** Whether a cell that could name a school says that there is none. */
export function meansNoSchool(text: string): boolean {
  return yesOrNo(text) === 0 || /^(none|nil|ninguno|ninguna|aucune?|keine?)$/i.test(text);
}

/** The warning for the values of a students' column that name no one school, if there are any. */
export function unknownSchools(market: Market, { name, levels, codes }: TextAttribute): Warning[] {
  const finder = finderOf(market);
  const isUnknown = levels.map((level) => finder.one(level) === undefined && !meansNoSchool(level));
  const values = levels.filter((_, code) => isUnknown[code]);
  if (values.length === 0) return [];
  const count = codes.reduce((sum, code) => sum + Number(isUnknown[code] ?? false), 0);
  const named = values.length <= MOST_NAMED && !market.students.namedBy?.includes(name);
  const message =
    `"${name}" does not identify a school for ${plural(count, 'student')}${named ? ` (written ${quoteList(values)})` : ''}. ` +
    'Compared with the school, it never holds for them. Correct the spelling, or leave the cell blank if the school is not in this round.';
  return [{ code: 'unknown-school-value', message }];
}
