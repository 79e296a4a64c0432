import { numbersOver } from '../../admission/rules/formulas';
import type { Market } from '../../market/market';
import { mean } from '../../numerics/summary';
import { msg } from '../../text/message';
import { bandFilled, type Cutoffs } from './cutoffs';
import { unfit, type Form } from './form';
import type { PaidSeatsDetails } from './result';
import type { PaidSeatsSpec } from './spec';

/** With nothing else to go on, the spread is this share of the scores' standard deviation. */
const DEFAULT_SPREAD = 0.2;

/** Families expect these cutoffs, all moved by one normal shock with this standard deviation. */
export interface Beliefs extends Cutoffs {
  spread: number;
}

/** For each school, its cutoffs in the years in which it had one. */
function history(market: Market, columns: string[] = []): number[][] {
  const years = columns.map((column) => numbersOver('school', market, column));
  return market.schools.ids.map((_, school) => years.map((year) => year[school]).filter(Number.isFinite));
}

/** The standard deviation of a school's cutoff from year to year, pooled over schools. */
function spreadOver(past: number[][]): number | undefined {
  const squares = past.flatMap((own) => own.map((cutoff) => (cutoff - mean(own)) ** 2));
  const freedom = past.reduce((sum, own) => sum + Math.max(0, own.length - 1), 0);
  return Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / freedom) || undefined;
}

/** Past years do not say in which band a school filled, so that is taken from this year. */
function centredOn(today: Cutoffs, normal: number[][], paid?: number[][]): Cutoffs {
  const centre = (own: number[]): number => (own.length > 0 ? mean(own) : -Infinity);
  const moved = (band: number, level: number, school: number): number => {
    const past = centre((level > 0 && paid ? paid : normal)[school]);
    if (level > 0 && !paid) {
      const shift = past - today.normal[school];
      return today.at[band][level][school] + (Number.isFinite(shift) ? shift : 0);
    }
    const filled = Math.max(0, bandFilled(today, level, school));
    return past === -Infinity || band < filled ? -Infinity : band > filled ? Infinity : past;
  };
  const at = today.at.map((levels, band) => levels.map((own, level) => own.map((_, s) => moved(band, level, s))));
  return { ...today, at, normal: Float64Array.from(normal, centre) };
}

export function beliefsOf(
  market: Market,
  model: PaidSeatsSpec,
  form: Form,
  today: Cutoffs,
  deviation: number,
): { beliefs: Beliefs; basis: PaidSeatsDetails['beliefs'] } {
  const { pastCutoffs, pastPaidCutoffs } = model;
  if (pastPaidCutoffs && (!pastCutoffs || form.fees.length > 2)) {
    const cause = pastCutoffs ? msg('paidSeats.familiesBidAmong') : msg('paidSeats.paidSeatsPast');
    throw unfit('bad-study', cause, msg('paidSeats.removePastpaidcutoffsAdd', { ifPastCutoffs: !!pastCutoffs }));
  }
  const past = history(market, pastCutoffs);
  const astray = past.findIndex((own, school) => {
    const gap = Math.abs(mean(own) - today.normal[school]);
    return Number.isFinite(gap) && gap > 4 * deviation;
  });
  if (astray >= 0) {
    throw unfit(
      'bad-value',
      msg('paidSeats.pastCutoffsAverage', {
        id: market.schools.ids[astray],
        mean: mean(past[astray]),
        normal: today.normal[astray],
      }),
      msg('paidSeats.giveThemScale'),
    );
  }
  const fromPast = spreadOver(past);
  const spread = model.spread ?? fromPast ?? DEFAULT_SPREAD * deviation;
  const centre = pastCutoffs ? centredOn(today, past, pastPaidCutoffs && history(market, pastPaidCutoffs)) : today;
  const spreadFrom = model.spread ? 'study' : fromPast ? 'past-years' : 'default';
  return {
    beliefs: { ...centre, spread },
    basis: { centre: pastCutoffs ? 'past-years' : 'this-year', spread, spreadFrom },
  };
}
