import { literal, pupils } from '../text/cells';
import { quoteList, type Warning } from '../text/errors';
import { msg } from '../text/message';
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
  const message = msg('market.doesNotIdentify', {
    name,
    students: pupils(count),
    named: named ? msg('market.written', { values: quoteList(values.map(literal)) }) : '',
  });
  return [{ code: 'unknown-school-value', message }];
}
