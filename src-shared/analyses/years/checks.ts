import { ownersOf } from '../../admission/clearing/order';
import { countPairs, positionInList, type Market } from '../../market/market';
import { InputError } from '../../text/errors';
import { msg } from '../../text/message';
import type { Plan } from '../plan';

/** With fewer, the ends of a 95% interval are the least and the greatest draws. */
export const DRAWS_FOR_INTERVALS = 40;

/** Where there are only placements, the model may imply the rules. */
export function checkHasRules({ lists }: Market, { rules }: Plan): void {
  if (rules || !lists) return;
  throw new InputError({
    code: 'missing-rules',
    cause: msg('years.predictingRoundNeeds'),
    remedy: msg('years.chooseMechanismRules'),
  });
}

/** Whether the priorities have rows for little but the schools that each family listed, and so give its list away. */
export function prioritiesShowLists(market: Market): boolean {
  const { priorities, lists } = market;
  if (!priorities || !lists || priorities.schools.length >= countPairs(market)) return false;
  const listed = ownersOf(priorities).filter(
    (student, at) => positionInList(lists, student, priorities.schools[at]) >= 0,
  );
  return listed.length > 0.95 * priorities.schools.length;
}
