import { listsOf } from '../admission/clearing/prepare-round';
import type { SchoolSide } from '../admission/rules/rulebook';
import { buildRows } from '../market/copies';
import {
  choiceSetOf,
  positionInChoiceSet,
  positionInList,
  UNPLACED,
  type Adjustment,
  type Lists,
} from '../market/market';
import { Random } from '../numerics/random';
import { widensMenus, withinMenus } from './menus';
import type { Population, UtilityDraw } from './population';
import { opensSchools, staysOpen, type Regime } from './regime';
import { changedUtilities } from './tastes';

/** One draw, which today's regime and every scenario share. */
export interface Draw {
  index: number;
  seed: number;
  utilities: UtilityDraw;
  /** What a student in the data loses for each unit of fee, where that is known. */
  feeCost?(student: number): number;
}

/** What families and schools want under one regime. */
export interface Wishes {
  /** What each family would list if it were honest. */
  lists: Lists;
  value(student: number, school: number): number;
  /** Where schools close: how many of those a family wanted more than this one. They are no longer on its list. */
  lost?(student: number, school: number): number;
  /** Whether a school can be worth something else than it is today. */
  revalued: boolean;
  /** Where the model covers schools: their views of the applications on some lists. */
  schoolSide(lists: Lists): SchoolSide | undefined;
}

function lostUnder(
  { origin }: Regime,
  today: Lists,
  value: Wishes['value'],
  isGone: (school: number) => boolean,
): Wishes['lost'] {
  return (student, school) => {
    let count = 0;
    for (let at = today.offsets[origin[student]]; at < today.offsets[origin[student] + 1]; at++) {
      if (!isGone(today.schools[at])) continue;
      const [gone, own] = [value(student, today.schools[at]), value(student, school)];
      // A listed school with no finite value is one that everybody puts first.
      if (gone > own || (Number.isNaN(gone) && !Number.isNaN(own))) count++;
    }
    return count;
  };
}

/** With no model, a merged school is as good as the better of its parts. */
function submittedWishes(regime: Regime, { lists, value }: UtilityDraw): Wishes {
  const { market, origin, successor } = regime;
  const merged = (student: number, school: number): number => {
    const own = lists.schools.subarray(lists.offsets[student], lists.offsets[student + 1]);
    return school === UNPLACED ? school : (own.find((one) => successor?.[one] === school) ?? school);
  };
  const worth: Wishes['value'] = (student, school) =>
    value(origin[student], successor ? merged(origin[student], school) : school);
  return {
    lists: listsOf(market),
    value: worth,
    lost: successor && lostUnder(regime, lists, worth, (school) => successor[school] === UNPLACED),
    revalued: false,
    schoolSide: () => undefined,
  };
}

/**
 * With an outside option, all schools that beat it. Without one, a list keeps its length, and a full list stays full.
 * A new school comes on top of that length: if it pushed out a family's safe choice, opening it would do harm.
 * So does one that the family may not apply to `before`, and a list that reached the limit there grows with the limit.
 * A family with no place in `placed` does not replace a school that closes, or the closure would find it one.
 */
function rankedAgain(
  regime: Regime,
  source: Population,
  today: Lists,
  value: Wishes['value'],
  changed: boolean,
  placed?: Int32Array,
  before?: Regime,
): Lists {
  const [limit, newLimit] = [before ?? regime, regime].map(({ rules }) => rules.listLimit ?? Infinity);
  const { market, origin, like, successor } = regime;
  return buildRows(origin.length, (student, add) => {
    const own = today.schools.subarray(today.offsets[origin[student]], today.offsets[origin[student] + 1]);
    const all = choiceSetOf(market, student);
    const isOpen = (school: number): boolean => staysOpen(regime, school);
    // A student from outside the market is known only to want their own school.
    if (source.counted?.[origin[student]] === 0) return own.forEach((school) => isOpen(school) && add(school, 0));
    if (!changed && own.every(isOpen)) return own.forEach((school) => add(school, 0));
    const bar = source.outsideOption ? value(student, UNPLACED) : -Infinity;
    // A listed school with no finite value is one that everybody puts first.
    const worth = Float64Array.from(all, (school) => {
      const utility = value(student, school);
      return Number.isNaN(utility) && own.includes(like[school]) ? Number.MAX_VALUE : utility;
    });
    const [was, menu] = [before?.menus?.(origin[student]), regime.menus?.(student)];
    const isNew = (k: number): boolean => like[all[k]] !== all[k] || (was?.[k] === 0 && !own.includes(all[k]));
    const mayList = (k: number): boolean => menu?.[k] !== 0 || own.includes(all[k]);
    const order = [...all.keys()].filter((k) => isOpen(all[k]) && mayList(k) && worth[k] > bar);
    const existing = all.reduce((count, _, k) => count + Number(!isNew(k)), 0);
    const length =
      source.outsideOption || own.length >= existing
        ? Infinity
        : own.length === limit
          ? Math.max(limit, newLimit)
          : own.length;
    const place = (k: number): number => (own.includes(all[k]) ? own.indexOf(all[k]) : own.length);
    order.sort((a, b) => worth[b] - worth[a] || place(a) - place(b));
    const closed =
      placed?.[origin[student]] === UNPLACED ? own.filter((one) => successor?.[one] === UNPLACED).length : 0;
    for (let k = 0, counted = 0; k < order.length && counted < length; k++) {
      const school = all[order[k]];
      if (isNew(order[k]) || ++counted <= length - closed) add(school, 0);
    }
  });
}

function schoolSideUnder({ origin, like }: Regime, { utilities, seed, index }: Draw): Wishes['schoolSide'] {
  const { lists: today, schoolSide, regard } = utilities;
  return (lists) => {
    if (!schoolSide || lists === today) return schoolSide;
    const side = { priority: new Float64Array(lists.schools.length), acceptable: new Uint8Array(lists.schools.length) };
    for (let student = 0; student < origin.length; student++) {
      const [own, start] = [origin[student], today.offsets[origin[student]]];
      for (let at = lists.offsets[student]; at < lists.offsets[student + 1]; at++) {
        const school = lists.schools[at];
        const position = positionInList(today, own, school);
        const fresh =
          like[school] === school ? undefined : new Random(seed, "new school's view", index, student, school);
        const view = position < 0 ? regard?.(own, like[school], fresh) : undefined;
        side.priority[at] = position < 0 ? (view?.priority ?? -Infinity) : schoolSide.priority[start + position];
        side.acceptable[at] =
          position < 0 ? Number(view?.acceptable ?? false) : schoolSide.acceptable[start + position];
      }
    }
    return side;
  };
}

/** `feedback` is what school averages have added to some attributes, and `placed` is where lists lead `before`. */
export function wishesUnder(
  regime: Regime,
  source: Population,
  draw: Draw,
  feedback: Adjustment[] = [],
  placed?: Int32Array,
  before?: Regime,
): Wishes {
  const { utilities, seed, index } = draw;
  if (source.unit === 'places') return submittedWishes(regime, utilities);
  const { market, origin, successor } = regime;
  const adjustments = [...regime.adjustments, ...feedback];
  const opens = opensSchools(regime);
  const shocks = (student: number, school: number): Random => new Random(seed, 'new school', index, student, school);
  const row =
    (opens || adjustments.length > 0) &&
    utilities.tastes &&
    changedUtilities(regime, adjustments, utilities, utilities.tastes, shocks);
  const value = (student: number, school: number): number => {
    const position = row && school !== UNPLACED ? positionInChoiceSet(market, student, school) : -1;
    return row && position >= 0 ? row(student)[position] : utilities.value(origin[student], school);
  };

  const today = utilities.lists;
  const copied = (): Lists =>
    buildRows(origin.length, (student, add) => {
      for (let at = today.offsets[origin[student]]; at < today.offsets[origin[student] + 1]; at++)
        add(today.schools[at], at);
    });
  // A model's own lists hold all that a family wants. The submitted ones lack what today's rules kept out.
  const asSubmitted = today === market.basis?.lists;
  const limitOf = ({ rules }: Regime): number => rules.listLimit ?? Infinity;
  const grows =
    asSubmitted &&
    !!before &&
    !source.outsideOption &&
    (limitOf(regime) > limitOf(before) || widensMenus(before, regime));
  const wanted =
    row || successor || grows
      ? rankedAgain(regime, source, today, value, !!row || grows, placed, before)
      : origin.length < today.offsets.length
        ? today
        : copied();
  const lists = asSubmitted ? wanted : withinMenus(regime, wanted);
  const lost =
    successor &&
    lostUnder(
      regime,
      asSubmitted || !before ? today : withinMenus(before, today),
      value,
      (school) => successor[school] !== school,
    );
  return { lists, value, lost, revalued: adjustments.length > 0, schoolSide: schoolSideUnder(regime, draw) };
}
