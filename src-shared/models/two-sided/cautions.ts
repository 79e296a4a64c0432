import type { Market } from '../../market/market';
import { quoteList, type Warning } from '../../text/errors';
import { decimal } from '../../text/format';
import { msg } from '../../text/message';
import type { CheckFinding } from '../common/identification-result';
import type { Structure } from './structure';

// Models that can run, but whose numbers need a word of warning.

export function capacityWarnings({ schools }: Market, { enrolled }: Structure): Warning[] {
  const over = schools.ids.filter((_, d) => schools.selects[d] && enrolled[d].length > schools.seats![d]);
  if (over.length === 0) return [];
  const message = msg('twoSided.moreStudentsEnrolled', { over: quoteList(over) });
  return [{ code: 'over-capacity', message }];
}

/** Rejected outsiders are not in the data, so the accepted ones make schools look more lenient than they are. */
export function outsiderWarnings(shift: number): Warning[] {
  if (shift < 1) return [];
  const message = msg('twoSided.outsidersAppearOnly', { shift: decimal(shift, 1) });
  return [{ code: 'outsider-selection', message }];
}

export const RIVAL_PEAK: CheckFinding = {
  check: 'rank',
  grade: 'not-identified',
  message: msg('twoSided.quiteDifferentSet'),
  remedy: msg('twoSided.dataMayUnable'),
};
