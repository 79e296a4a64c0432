import { spellOutGroups, type Rules } from '../contract/rules-spec';
import type { Lists, Market } from '../market/market';
import { claimsUnder } from '../rules/claims';
import { fallbackUnder } from '../rules/fallback';
import { Rulebook, type Assessment, type SchoolSide, type Seating } from '../rules/rulebook';
import { familiesOf, placeWithSiblings, type SiblingOutcome } from '../rules/siblings';
import { seatsOf } from './prepare-round';
import { runMechanism } from './registry';
import type { Matching, Round } from './round';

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

export type Admission = (applications: Applications) => Admitted;

/** Makes rules ready to run many times. Rules that contradict each other or the data are refused here. */
export function admissionUnder({ market, groups, seed }: Setting, rules: Rules): Admission {
  const rulebook = new Rulebook(market, spellOutGroups(rules, groups), seed);
  const families = rules.siblings && familiesOf(market, rules.siblings);
  const fallback = rules.fallback && fallbackUnder(market, rules.fallback, rulebook.requirements, seed);
  const submitted = market.lists && rulebook.assess(market.lists);
  let seating: Seating | undefined = market.schools.seats && rulebook.seating(market.schools.seats);
  for (const { formula } of [...(seating?.plan?.reserves ?? []), ...(seating?.plan?.caps ?? [])])
    submitted?.membersOf(formula);
  const claims = rules.mechanism === 'top-trading-cycles' ? claimsUnder(market, rules, rulebook) : undefined;

  return ({ lists, draw, schoolSide, seats = seatsOf(market), prioritised }) => {
    if (!seating?.seats.every((count, school) => count === seats[school])) seating = rulebook.seating(seats);
    const assessment = (lists === market.lists && !schoolSide && submitted) || rulebook.assess(lists, schoolSide);
    const round = rulebook.round(assessment, seating, draw, prioritised);
    // A model of schools' preferences is drawn only for their applicants.
    if (claims && !schoolSide) round.claims = claims(round, seating, draw);
    const { matching: listed, siblings } = families
      ? placeWithSiblings(round, rules, families)
      : { matching: runMechanism(round, rules), siblings: undefined };
    const matching = fallback ? { ...listed, school: fallback(round, listed, seating.plan, draw) } : listed;
    return { round, matching, listed, rulebook, assessment, siblings };
  };
}
