import { everyPair } from '../../admission/rules/lists';
import { Rulebook } from '../../admission/rules/rulebook';
import type { Rules } from '../../admission/rules-spec';
import type { Market, Priorities } from '../../market/market';
import { msg } from '../../text/message';
import { unfit } from './form';

/** Every student's priority at every school in their choice set. */
export interface Scores extends Priorities {
  /** 0 where the rules keep a student out. */
  eligible: Uint8Array;
  /** Their standard deviation. */
  deviation: number;
}

/** Files often give priorities for applicants only. One exam score, the same at each school listed, fills the rest. */
function fillFromOneScore({ offsets, values }: Priorities): void {
  const rows = Array.from({ length: offsets.length - 1 }, (_, i) => values.subarray(offsets[i], offsets[i + 1]));
  const known = rows.map((row) => new Set(row.filter(Number.isFinite)));
  if (known.every(({ size }) => size <= 1)) return rows.forEach((row, i) => row.fill([...known[i]][0] ?? -Infinity));
  const gaps = values.filter((value) => !Number.isFinite(value)).length;
  if (gaps <= 0.01 * values.length) return;
  throw unfit('missing-data', msg('paidSeats.prioritiesDifferFrom', { gaps }), msg('paidSeats.giveEveryStudent'));
}

export function scoresOf(market: Market, rules: Rules): Scores {
  const { mechanism, bands, priorities, eligibility, minimumScores } = rules;
  const rulebook = new Rulebook(market, { mechanism, bands, priorities, eligibility, minimumScores }, 0);
  const { lists, sheet, failed } = rulebook.assess(everyPair(market));
  const scores = { ...lists, values: sheet.priority.slice(), fromOrder: false };
  fillFromOneScore(scores);
  const finite = scores.values.filter(Number.isFinite);
  if (new Set(finite).size < Math.min(10, market.students.ids.length)) {
    throw unfit('no-cutoffs', msg('paidSeats.paidSeatModelNeeds'), msg('paidSeats.givePrioritiesExam'));
  }
  const centre = finite.reduce((sum, value) => sum + value, 0) / finite.length;
  const deviation = Math.sqrt(finite.reduce((sum, value) => sum + (value - centre) ** 2, 0) / finite.length);
  return {
    ...scores,
    deviation,
    eligible: Uint8Array.from(lists.schools, (_, at) => Number(!failed || failed[at] < 0)),
  };
}
