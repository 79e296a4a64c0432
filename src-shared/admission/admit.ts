import { withCatchments } from '../market/catchments/homes';
import type { Lists, Market } from '../market/market';
import { seatsOf } from './clearing/prepare-round';
import type { Matching, Round } from './clearing/round';
import { mechanismOf, runMechanism } from './mechanisms/registry';
import { claimsUnder } from './rules/claims';
import { fallbackUnder } from './rules/fallback';
import type { Favours } from './rules/favours';
import { Rulebook, type Assessment, type SchoolSide, type Seating } from './rules/rulebook';
import { familiesOf, placeWithSiblings, type SiblingOutcome } from './rules/siblings';
import { spellOutGroups, type Rules } from './rules-spec';

/** What rules are applied to. Groups are formulas by name, as in the study. */
export interface Setting {
  market: Market;
  groups: Record<string, string>;
  seed: number;
}

/** What can differ from one run of the same rules to the next. */
export interface Applications {
  lists: Lists;
  /** Which lottery to use. The replay is draw 0. */
  draw: number;
  /** Stands in for the market's priorities. */
  schoolSide?: SchoolSide;
  seats?: Int32Array;
  /** Students who go first, and are acceptable, everywhere. */
  prioritised?: Uint8Array;
  /** The most that a family would pay at each listed school, in place of what it offered when it applied. */
  offers?: Float64Array;
  /** Students who take no part. */
  absent?: Uint8Array;
  /** Whether lists count in full, whatever the limit. */
  whole?: boolean;
}

export interface Admitted {
  round: Round;
  /** The final placements. */
  matching: Matching;
  /** The placements before the fallback. */
  listed: Matching;
  rulebook: Rulebook;
  assessment: Assessment;
  siblings?: SiblingOutcome;
}

export interface Admission {
  (applications: Applications): Admitted;
  /** The round as it would be if lists had no limit, without running it. */
  uncut(applications: Applications): Round;
}

/** Makes rules ready to run many times. Rules that contradict each other or the data are refused here. */
export function admissionUnder({ market: given, groups, seed }: Setting, rules: Rules, favours?: Favours): Admission {
  const market = withCatchments(given, rules.catchments, favours?.successor);
  const rulebook = new Rulebook(market, spellOutGroups(rules, groups), seed, favours);
  const families = rules.siblings && familiesOf(market, rules.siblings);
  const fallback =
    rules.fallback &&
    fallbackUnder(market, rules.fallback, rulebook.requirements, seed, rules.lotteryNumbers === 'by-id');
  const submitted = market.lists && rulebook.assess(market.lists);
  let seating: Seating | undefined = market.schools.seats && rulebook.seating(market.schools.seats);
  for (const { formula } of [...(seating?.plan?.reserves ?? []), ...(seating?.plan?.caps ?? [])])
    submitted?.membersOf(formula);
  const claims = mechanismOf(rules).trades ? claimsUnder(market, rules, rulebook) : undefined;

  function prepare(applications: Applications, limit: Rules['listLimit']): [Round, Assessment, Seating] {
    const { lists, draw, schoolSide, seats = seatsOf(market), prioritised, offers, absent } = applications;
    if (!seating?.seats.every((count, school) => count === seats[school])) seating = rulebook.seating(seats);
    const asSubmitted = lists === market.lists && !schoolSide && !offers && (limit ?? 0) === (rules.listLimit ?? 0);
    const assessment = (asSubmitted && submitted) || rulebook.assess(lists, schoolSide, limit, offers);
    const round = rulebook.round(assessment, seating, draw, prioritised);
    if (absent) {
      const { offsets, schools } = round.lists;
      const acceptable = (round.acceptable = round.acceptable?.slice() ?? new Uint8Array(schools.length).fill(1));
      absent.forEach((away, student) => away && acceptable.fill(0, offsets[student], offsets[student + 1]));
    }
    return [round, assessment, seating];
  }

  function admit(applications: Applications): Admitted {
    const { draw, schoolSide, absent } = applications;
    const [round, assessment, seats] = prepare(applications, applications.whole ? null : rules.listLimit);
    // A model of schools' preferences is drawn only for their applicants.
    if (claims && !schoolSide) round.claims = claims(round, seats, draw);
    const { matching: listed, siblings } = families
      ? placeWithSiblings(round, rules, families)
      : { matching: runMechanism(round, rules), siblings: undefined };
    const matching = fallback ? { ...listed, school: fallback(round, listed, seats.plan, draw, absent) } : listed;
    return { round, matching, listed, rulebook, assessment, siblings };
  }

  return Object.assign(admit, { uncut: (applications: Applications) => prepare(applications, null)[0] });
}
