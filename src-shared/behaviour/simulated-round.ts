import type { Setting } from '../admission/admit';
import { everyPair } from '../admission/rules/lists';
import type { Rules } from '../admission/rules-spec';
import { buildRows } from '../market/copies';
import { choiceSetOf, positionInChoiceSet, UNPLACED, type Lists, type Market } from '../market/market';
import type { Conduct } from './conduct';
import { play, type Played } from './play';
import type { Population, UtilityDraw } from './population';
import { regimeUnder, setupOf } from './regime';

/** What made-up families really want. */
export interface KnownUtilities extends Omit<UtilityDraw, 'value' | 'lists'> {
  /** One value for each student and school in their choice set, student by student. */
  utilities: Float64Array;
  /** One value a student, where families can go elsewhere. */
  outside?: Float64Array;
  /** The most schools that a family would list. */
  lengthOf?(student: number): number;
}

/** Each student's own part of some `utilities`. */
export function rowsOf(market: Market, utilities: Float64Array): (student: number) => Float64Array {
  const { offsets } = everyPair(market);
  return (student) => utilities.subarray(offsets[student], offsets[student + 1]);
}

/** Each family's best schools, down to its outside option or to a length. */
export function favouritesOf(market: Market, { utilities, outside, lengthOf }: KnownUtilities): Lists {
  const rowOf = rowsOf(market, utilities);
  return buildRows(market.students.ids.length, (student, add) => {
    const [own, schools] = [rowOf(student), choiceSetOf(market, student)];
    const wanted = [...own.keys()].filter((k) => !outside || own[k] > outside[student]).sort((a, b) => own[b] - own[a]);
    for (const k of wanted.slice(0, lengthOf?.(student))) add(schools[k], 0);
  });
}

/** Every draw of it is the same. With no outside option, having no place is as bad as the worst school. */
export function knownPopulation(
  market: Market,
  known: KnownUtilities,
  unit: Population['unit'] = 'utility',
  perUnit = 1,
): Population {
  const [rowOf, lists, { outside }] = [rowsOf(market, known.utilities), favouritesOf(market, known), known];
  const value = (student: number, school: number): number => {
    const own = rowOf(student);
    const k = school === UNPLACED ? -1 : positionInChoiceSet(market, student, school);
    return (own[k] ?? outside?.[student] ?? own.reduce((least, x) => Math.min(least, x), Infinity)) / perUnit;
  };
  return { unit, warnings: [], outsideOption: outside !== undefined, draw: () => ({ ...known, lists, value }) };
}

/** The market without anything that the real families wrote, or got. */
export function unplayed(market: Market): Market {
  const answers = {
    lists: undefined,
    offers: undefined,
    unknownOffers: undefined,
    survey: undefined,
    repeatedChoices: undefined,
  };
  return { ...market, ...answers, students: { ...market.students, assigned: undefined } };
}

/** One round, in which the families of a population apply afresh. */
export function simulatedRound(setting: Setting, rules: Rules, population: Population, conduct: Conduct): Played {
  const utilities = population.draw(0);
  const regime = regimeUnder(
    setupOf({ ...setting, market: { ...unplayed(setting.market), lists: utilities.lists } }, rules),
  );
  return play(regime, population, conduct, { index: 0, seed: setting.seed, utilities, feeCost: utilities.feeCost });
}

/** What families sent in, cut at the limit. */
export function submittedIn({ submitted, regime }: Played): Lists {
  const { offsets, schools } = submitted.lists;
  return buildRows(offsets.length - 1, (student, add) => {
    const end = Math.min(offsets[student + 1], offsets[student] + (regime.rules.listLimit ?? Infinity));
    for (let at = offsets[student]; at < end; at++) add(schools[at], at);
  });
}

/** The market as its files would be after such a round. It has the columns that the real one has. */
export function afterRound(setting: Setting, rules: Rules, population: Population, conduct: Conduct): Market {
  const [{ market }, played] = [setting, simulatedRound(setting, rules, population, conduct)];
  return {
    ...unplayed(market),
    lists: market.lists && submittedIn(played),
    students: { ...market.students, assigned: market.students.assigned && played.admitted.matching.school.slice() },
  };
}
