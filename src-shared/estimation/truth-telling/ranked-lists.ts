import { choiceSetOf, longestRow, positionInChoiceSet, type Market } from '../../market/market';
import { listsOf } from '../../mechanisms/prepare-round';
import type { Observations } from '../logit/observations';

/** Each list is a ranking of the student's best schools, with every unlisted one below them and below any outside option. */
export function rankedLists(market: Market, outside = false): Observations {
  const lists = listsOf(market);
  const order = new Int32Array(longestRow(market.choiceSets) + 1);
  const listed = new Uint8Array(order.length);
  const of: Observations['of'] = (student) => {
    const size = choiceSetOf(market, student).length;
    const stages = lists.offsets[student + 1] - lists.offsets[student];
    listed.fill(0, 0, size);
    for (let j = 0; j < stages; j++) {
      order[j] = positionInChoiceSet(market, student, lists.schools[lists.offsets[student] + j]);
      listed[order[j]] = 1;
    }
    const extra = outside ? 1 : 0;
    order[stages] = size;
    for (let k = 0, j = stages + extra; k < size; k++) if (!listed[k]) order[j++] = k;
    return { order, size: size + extra, stages: stages + extra };
  };
  return { of, outside, warnings: [] };
}
