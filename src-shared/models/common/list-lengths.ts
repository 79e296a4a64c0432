import type { Rules } from '../../admission/rules-spec';
import { choiceSetOf, longestRow, type Lists, type Market } from '../../market/market';

/** Fewer families than this who turn schools down cannot tell what going elsewhere is worth. */
export const FEWEST_DECLINING = 10;
/** Fewer empty lists than this share are slips in a file of applicants, and not families who stayed away. */
const EMPTY_SHARE = 0.005;
/** So many lists of the greatest length show a limit, whatever the rules say. */
const PILE_UP = 0.1;

/** What the lengths of the submitted lists say. */
export interface ListLengths {
  /** A list this long may have been cut short, and says nothing of going elsewhere. */
  limit: number;
  /** Whether the limit shows in the lists, and the rules do not have it. */
  unstated: boolean;
  /** How many lists reach the limit. */
  full: number;
  /** Whether the files leave out the families who listed nothing. */
  applicantsOnly: boolean;
}

export function listLengthsOf(market: Market, lists: Lists, rules: Rules | undefined): ListLengths {
  const students = lists.offsets.length - 1;
  const longest = longestRow(lists);
  const counts = new Int32Array(longest + 1);
  let couldGoOn = 0;
  for (let student = 0; student < students; student++) {
    const length = lists.offsets[student + 1] - lists.offsets[student];
    counts[length]++;
    if (length === longest && choiceSetOf(market, student).length > length) couldGoOn++;
  }
  const atLeast = (length: number): number => counts.reduce((sum, count, own) => sum + (own >= length ? count : 0), 0);
  const given = rules?.listLimit ?? Infinity;
  // Where most long lists run past the rules' limit, it did not hold families back when they wrote them.
  const stated = atLeast(given + 1) > (counts[given] ?? 0) ? Infinity : given;
  const piled = couldGoOn >= Math.max(FEWEST_DECLINING, PILE_UP * students) && counts[longest] > counts[longest - 1];
  const limit = piled ? Math.min(stated, longest) : stated;
  return {
    limit,
    unstated: limit < given,
    full: atLeast(limit),
    applicantsOnly: counts[0] < Math.max(FEWEST_DECLINING, EMPTY_SHARE * students),
  };
}
