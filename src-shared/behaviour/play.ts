import type { Admitted, Applications } from '../admission/admit';
import { countPlaced } from '../admission/clearing/order';
import { listsOf, seatsOf } from '../admission/clearing/prepare-round';
import type { Round } from '../admission/clearing/round';
import { longestRow, type Adjustment, type Lists } from '../market/market';
import { sincereIn, type Conduct } from './conduct';
import { adapt, rewardsTactics, type Submission } from './equilibrium/adapt';
import type { Settlement } from './equilibrium/settle';
import { needsGambles, standInLists } from './equilibrium/stand-in';
import { honestOffers } from './offers';
import type { Population } from './population';
import type { Regime } from './regime';
import { wishesUnder, type Draw, type Wishes } from './wishes';

/** One regime's admission round in one draw. */
export interface Played {
  regime: Regime;
  wishes: Wishes;
  submitted: Submission;
  admitted: Admitted;
  /** The round by which to judge who would rather be elsewhere: that of true preferences, where they were used. */
  honestRound: Round;
  absent?: Uint8Array;
  /** Where families adapted their lists. */
  settlement?: Settlement;
  /** Where whole lists stood in for the search: 1 for a family that listed its favourites all the same. */
  favourites?: Uint8Array;
}

/** Families whose order of schools is not what it was. They look at their list afresh, however little is at stake. */
function changedMinds({ origin }: Regime, before: Lists, after: Lists): Uint8Array | undefined {
  if (before === after) return undefined;
  return Uint8Array.from(origin, (own, student) => {
    const [from, length] = [before.offsets[own], before.offsets[own + 1] - before.offsets[own]];
    const now = after.schools.subarray(after.offsets[student], after.offsets[student + 1]);
    return Number(now.length !== length || now.some((school, k) => school !== before.schools[from + k]));
  });
}

/** Whether lists made for one regime are a sensible start in another. */
function sameGame(a: Regime, b: Regime): boolean {
  const terms = ({ rules, applicationCost }: Regime): string =>
    JSON.stringify([rules.mechanism, rules.listLimit ?? 0, rules.bands ?? 0, rules.schoolSorts ?? 0, applicationCost]);
  return terms(a) === terms(b);
}

/**
 * Runs a regime on a draw. A scenario's search for an equilibrium starts from `today`'s, so that only families whom the
 * policy gives a reason to change their list do so.
 */
export function play(
  regime: Regime,
  source: Population,
  conduct: Conduct,
  draw: Draw,
  today?: Played,
  feedback?: Adjustment[],
): Played {
  const { market, rules, origin, admit, prioritised } = regime;
  const wishes = wishesUnder(regime, source, draw, feedback, today?.admitted.listed.school, today?.regime);
  const absent = regime.absent?.(draw.index);
  const given = draw.utilities.seats ? regime.seats(draw.utilities.seats) : seatsOf(market);
  const seats = regime.extraSeats?.map((extra, school) => given[school] + extra) ?? given;
  const applications = ({ lists, offers, whole }: Submission): Applications => ({
    lists,
    offers,
    whole,
    draw: draw.index,
    schoolSide: wishes.schoolSide(lists),
    seats,
    prioritised,
    absent,
  });
  const outcome = (submitted: Submission, honestRound?: Round): Played => {
    const admitted = admit(applications(submitted));
    checkSeats(admitted);
    return { regime, wishes, submitted, admitted, honestRound: honestRound ?? admitted.round, absent };
  };
  if (conduct.behaviour === 'unchanged') return outcome({ lists: listsOf(market) });

  const feeCost = draw.feeCost && ((student: number): number => draw.feeCost!(origin[student]));
  const honest = { lists: wishes.lists, offers: feeCost && honestOffers(market, rules, wishes, feeCost) };
  const tactical = conduct.behaviour === 'adapt' && rewardsTactics(regime, wishes.lists, !!feeCost);
  if (!tactical)
    return outcome(
      honest,
      longestRow(wishes.lists) > (rules.listLimit ?? Infinity) ? admit.uncut(applications(honest)) : undefined,
    );

  const round = admit.uncut(applications(honest));
  // Those who go by last year's chances, or ignore priorities, see no reason to change a list until their wishes do.
  if (source.misjudges && market.lists && conduct.sincere === undefined && (!today || sameGame(regime, today.regime))) {
    const [start, restless] = [
      { lists: market.lists },
      today && changedMinds(regime, today.wishes.lists, wishes.lists),
    ];
    if (!restless?.includes(1)) return outcome(start, round);
    const families = { wishes, honest, start, restless, stubborn: true, absent, outsideOption: !!source.outsideOption };
    const { settlement, ...submitted } = adapt(regime, round, families, draw.seed, draw.index);
    return { ...outcome(submitted, round), settlement };
  }
  const carried = today?.settlement && sameGame(regime, today.regime) ? today : undefined;
  const limitAlone = !rewardsTactics({ ...regime, rules: { ...rules, listLimit: null } }, wishes.lists, !!feeCost);
  const own = sincereIn(conduct, draw, limitAlone);
  if (own && limitAlone && draw.utilities.ignoresLimit && !carried) {
    const [favourites, limit] = [Uint8Array.from(origin, (student) => own[student]), rules.listLimit ?? Infinity];
    const played = outcome({ lists: standInLists(wishes.lists, favourites, limit), whole: true }, round);
    if (!needsGambles(round, played.admitted.listed.school, favourites, limit)) return { ...played, favourites: own };
  }
  const families = {
    wishes,
    honest,
    start: today ? carried?.submitted : market.lists && { lists: market.lists, offers: market.offers },
    restless: carried && changedMinds(regime, carried.wishes.lists, wishes.lists),
    sincere:
      (own ?? source.counted) &&
      Uint8Array.from(origin, (student) => (own?.[student] ?? 0) | (1 - (source.counted?.[student] ?? 1))),
    absent,
    outsideOption: !!source.outsideOption,
    feeCost,
  };
  const { settlement, ...submitted } = adapt(regime, round, families, draw.seed, draw.index);
  return { ...outcome(submitted, round), settlement };
}

/** A fault here would promise children places that do not exist, so every round is checked. */
function checkSeats({ round, matching }: Admitted): void {
  const over = countPlaced(matching.school, round.seats.length).findIndex(
    (count, school) => count > round.seats[school],
  );
  if (over >= 0) throw new Error(`A simulated round placed more students than there are seats at school ${over}.`);
}
