import type { Market } from '../../market/market';
import { quoteList, type Warning } from '../../text/errors';
import { decimal } from '../../text/format';
import type { CheckFinding } from '../common/identification-result';
import type { Structure } from './structure';

// Models that can run, but whose numbers need a word of warning.

export function capacityWarnings({ schools }: Market, { enrolled }: Structure): Warning[] {
  const over = schools.ids.filter((_, d) => schools.selects[d] && enrolled[d].length > schools.seats![d]);
  if (over.length === 0) return [];
  const message = `More students are enrolled than there are seats at ${quoteList(over)}. Each counts as full, and scenarios take its enrolment as its capacity.`;
  return [{ code: 'over-capacity', message }];
}

/** Rejected outsiders are not in the data, so the accepted ones make schools look more lenient than they are. */
export function outsiderWarnings(shift: number): Warning[] {
  if (shift < 1) return [];
  const message =
    'Outsiders appear only where a school accepted them, which makes schools look more lenient than they are. ' +
    `Here that moves the estimates by up to ${decimal(shift, 1)} standard errors. Correct for it ("correctOutsiders").`;
  return [{ code: 'outsider-selection', message }];
}

export const RIVAL_PEAK: CheckFinding = {
  check: 'rank',
  grade: 'not-identified',
  message:
    'A quite different set of coefficients fits the enrolment almost as well, and the intervals may not cover it.',
  remedy:
    'The data may be unable to tell unwanted schools from choosy ones: add a term that only one side cares about.',
};
