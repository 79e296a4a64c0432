import { listsOf } from '../../../admission/clearing/prepare-round';
import type { Rules } from '../../../admission/rules-spec';
import { longestRow, positionInChoiceSet, type Market } from '../../../market/market';
import { feasibleSets } from '../feasible-sets';
import type { Observations } from '../observations';

/** For drawing utilities: listed schools are in true order, and the placement beats every feasible school. */
export function listsAndPlacements(market: Market, rules: Rules | undefined, outside = false): Observations {
  const [lists, feasible] = [listsOf(market), feasibleSets(market, rules, outside)];
  const order = new Int32Array(longestRow(market.choiceSets) + 1);
  const of: Observations['of'] = (student) => {
    const placement = feasible.of(student);
    const stages = lists.offsets[student + 1] - lists.offsets[student];
    const listed = order.subarray(0, stages);
    listed.forEach(
      (_, j) => (listed[j] = positionInChoiceSet(market, student, lists.schools[lists.offsets[student] + j])),
    );
    if (placement.stages === 0) return { order, size: stages, stages };
    const restBelow = listed.indexOf(placement.order[0]);
    if (restBelow < 0) return placement;
    let size = stages;
    for (const position of placement.order.subarray(1, placement.size))
      if (!listed.includes(position)) order[size++] = position;
    return { order, size, stages, restBelow };
  };
  return { of, outside, warnings: feasible.warnings };
}
