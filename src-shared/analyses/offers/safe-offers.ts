import { logistic, logOdds, logOddsVariance } from '../../numerics/grouped-logit';
import { mean } from '../../numerics/summary';
import type { TakeUpModel } from '../../policy/take-up/model';
import type { Offer } from '../../policy/take-up/observed';

export interface SafeOffers {
  /** The most offers for which the chance that more accept than there are seats is within the risk. */
  offers: number;
  /** That chance, and how many are expected to accept. */
  risk: number;
  accepting: number;
  /** Whether the school runs out of applicants first. */
  exhausted: boolean;
}

/** Points of the standard normal distribution, over which doubt about a school's rate is averaged. */
const POINTS = Array.from({ length: 21 }, (_, k) => (k - 10) * 0.45);
const DENSITIES = POINTS.map((z) => Math.exp((-z * z) / 2));
const WEIGHTS = DENSITIES.map((density) => density / DENSITIES.reduce((a, b) => a + b));

/**
 * `declining` has each student's log-odds of declining, in the order that offers go out. They all share one error, whose
 * standard deviation is `doubt`. Given that, the number who accept is worked out exactly.
 */
export function safeOffers(declining: number[], doubt: number, seats: number, risk: number): SafeOffers {
  const safe = { offers: 0, risk: 0, accepting: 0, exhausted: true };
  // For each point, the chance that exactly so many have accepted, up to the seats.
  const counts = declining.length > seats ? POINTS.map(() => new Float64Array(seats + 1).fill(1, 0, 1)) : [];
  for (const odds of declining) {
    let [over, accepting] = [safe.risk, safe.accepting];
    POINTS.forEach((z, point) => {
      const [accepts, own] = [logistic(-odds - doubt * z), counts.at(point)];
      accepting += WEIGHTS[point] * accepts;
      if (!own) return;
      over += WEIGHTS[point] * own[seats] * accepts;
      for (let count = Math.min(seats, safe.offers + 1); count >= 0; count--)
        own[count] = own[count] * (1 - accepts) + (count > 0 ? own[count - 1] * accepts : 0);
    });
    if (over > risk || seats === 0) return { ...safe, exhausted: false };
    Object.assign(safe, { offers: safe.offers + 1, risk: over, accepting });
  }
  return safe;
}

/** For one school, whose offers go to these students in turn. */
export function safeOffersUnder(model: TakeUpModel, queue: Offer[], seats: number, risk: number): SafeOffers {
  if (queue.length === 0) return safeOffers([], 0, seats, risk);
  const [{ school }, features] = [queue[0], queue.map((offer) => model.features(offer))];
  const first = features.slice(0, Math.max(1, seats));
  const typical = features[0].map((_, k) => mean(first.map((x) => x[k])));
  const doubt = Math.sqrt(logOddsVariance(model.declining, typical, school));
  return safeOffers(
    features.map((x) => logOdds(model.declining, x, school)),
    doubt,
    seats,
    risk,
  );
}
