import { listsOf } from '../../admission/clearing/prepare-round';
import { positionInChoiceSet, UNPLACED } from '../../market/market';
import type { Chances, Plan, Prospect } from './chances';
import { levelOf } from './form';
import type { Setting } from './setting';

/** What is known of one family's form. */
export interface Seen {
  schools: number[];
  /** One for each way to fill in what was not observed, where that changes the family's chances. */
  prospects: Prospect[];
  /** Whether an option to pay is among what was not observed. */
  tickUnknown: boolean;
}

/** `chances` must be loaded for the student. */
export function seenOf({ game, observed }: Setting, chances: Chances, student: number): Seen {
  const { market, form } = game;
  const lists = listsOf(market);
  const first = lists.offsets[student];
  const listed = lists.schools.subarray(first, Math.min(lists.offsets[student + 1], first + form.bands.length));
  const schools = Array.from(listed, (school) => positionInChoiceSet(market, student, school));

  let ways = [{ levels: [] as number[], left: 1 }];
  schools.forEach((school, position) => {
    const at = first + position;
    const stated = market.unknownOffers?.[at] ? form.levels : [levelOf(form, market.offers?.[at] ?? 0)];
    ways = ways.flatMap(({ levels, left }) =>
      (position < form.payable ? stated : [0])
        .map((level) => ({ levels: [...levels, level], left: chances.offer(position, school, level, left) }))
        .filter((way, index, all) => index === 0 || way.left < all[index - 1].left),
    );
  });

  // Only a family that every choice rejected shows whether it takes a leftover school (Appendix J).
  const { assigned } = market.students;
  const shown = assigned && observed.listed.school[student] === UNPLACED && chances.leftover[chances.size] === 0;
  const matters = game.outside && chances.leftover[chances.size] < 1;
  const answers = !matters ? [false] : shown ? [assigned[student] === UNPLACED] : [false, true];
  const plans = ways.flatMap(({ levels, left }) =>
    (left > 0 ? answers : [false]).map((declines): Plan => ({ schools, levels, declines })),
  );
  return { schools, prospects: plans.map((plan) => chances.prospectOf(plan)), tickUnknown: ways.length > 1 };
}
