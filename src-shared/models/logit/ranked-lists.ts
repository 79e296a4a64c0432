import { listsOf } from '../../admission/clearing/prepare-round';
import { rememberedMenus } from '../../admission/rules/remembered-menus';
import type { Rules } from '../../admission/rules-spec';
import { choiceSetOf, longestRow, positionInChoiceSet, type Market } from '../../market/market';
import { listLengthsOf } from '../common/list-lengths';
import type { Observations } from './observations';

/**
 * Each list is a ranking of the student's best schools, among those that `rules` let it apply to. Every unlisted one is
 * below them, and below any outside option. With `auto`, a list that reaches the limit says nothing of that option.
 */
export function rankedLists(market: Market, outside: boolean | 'auto' = false, rules?: Rules): Observations {
  const lists = listsOf(market);
  const menus = rememberedMenus(market, rules);
  const lengths = outside === 'auto' ? listLengthsOf(market, lists, rules) : undefined;
  const order = new Int32Array(longestRow(market.choiceSets) + 1);
  const listed = new Uint8Array(order.length);
  const of: Observations['of'] = (student) => {
    const count = choiceSetOf(market, student).length;
    const stages = lists.offsets[student + 1] - lists.offsets[student];
    const open = menus?.(student);
    listed.fill(0, 0, count);
    for (let j = 0; j < stages; j++) {
      order[j] = positionInChoiceSet(market, student, lists.schools[lists.offsets[student] + j]);
      listed[order[j]] = 1;
    }
    let size = stages;
    if (outside) order[size++] = count;
    const stops = outside && stages < (lengths?.limit ?? Infinity);
    for (let k = 0; k < count; k++) if (!listed[k] && open?.[k] !== 0) order[size++] = k;
    return { order, size, stages: stages + Number(stops) };
  };
  return { of, outside: !!outside, applicantsOnly: lengths?.applicantsOnly, warnings: [] };
}
