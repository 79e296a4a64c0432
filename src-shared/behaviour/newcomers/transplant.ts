import { countPlaced, ownersOf } from '../../admission/clearing/order';
import { rewardsReordering } from '../../admission/mechanisms/registry';
import type { Menus } from '../../admission/rules/menus';
import { compileTerm, type Term } from '../../market/formula/terms';
import {
  choiceSetOf,
  longestRow,
  positionInChoiceSet,
  positionInList,
  UNPLACED,
  type Lists,
  type Market,
} from '../../market/market';
import { remembered } from '../../market/remembered';
import { orderDescending } from '../../numerics/ordering';
import type { Random } from '../../numerics/random';
import { impossible } from '../../text/errors';
import { msg } from '../../text/message';
import type { Played } from '../play';
import type { Population, Tastes, UtilityDraw } from '../population';
import { pairStarts, type DonorPanel } from './panel';

/** The families of another round, each with the real family from whom it takes its tastes. */
export interface Arrivals {
  market: Market;
  donors: Int32Array;
  /** For each school: itself in the fitted round, or the one that a new school is like. */
  twins: Int32Array;
  isNew?: Uint8Array;
  /** Which families differ from their donors in home or attributes. */
  differs(student: number): boolean;
  /** The model's terms over this market, where any family differs. */
  terms?(): TermRows[];
  /** How much more a family likes each school of the fitted round than its donor did. */
  shifts(student: number): Float64Array | undefined;
  menus?: Menus;
}

/** A term's values and levels, which are remembered between draws. */
export interface TermRows {
  term: Term;
  of(student: number): { values: Float64Array; levels: Float64Array };
}

export function termRowsOver(market: Market, formulas: string[]): TermRows[] {
  return formulas.map((formula) => {
    const term = compileTerm(market, formula);
    const row = (student: number): ReturnType<TermRows['of']> => ({
      values: term.value(student),
      levels: term.level(student),
    });
    const copy = ({ values, levels }: ReturnType<typeof row>): [ReturnType<typeof row>, number] => [
      { values: values.slice(), levels: term.levels ? levels.slice() : levels },
      2 * values.length,
    ];
    return { term, of: term.varies === 'pair' ? remembered(market, row, copy, 1 / formulas.length) : row };
  });
}

/** A term's slope for a level, at a school, in a class of taste. NaN for a level that the fitted round lacks. */
function termSlopes(
  tastes: Tastes,
  term: number,
  twins: ArrayLike<number>,
  spelt: (level: number, school: number) => string | undefined,
): (level: number, school: number, tasteClass?: number) => number {
  const known: number[][][] = [];
  return (level, school, tasteClass) =>
    (((known[tasteClass ?? 0] ??= [])[level] ??= [])[school] ??= tastes.slope(
      term,
      spelt(level, school),
      twins[school],
      tasteClass,
    ));
}

/** Makes a donor's utilities those of a newcomer: the donor's own tastes stay, and all that the terms explain is redone. */
function refitting(
  panel: DonorPanel,
  donorTerms: TermRows[],
  arrivals: Arrivals,
  random: Random,
): (student: number, from: Int32Array, row: Float64Array) => void {
  const { market, donors, twins } = arrivals;
  const { tastes } = panel.utilities;
  if (!tastes) throw impossible(msg('behaviour.modelCannotSay'), msg('behaviour.useAnotherModel'));
  const [ids, oldIds] = [market.schools.ids, panel.market.schools.ids];
  const asFitted = (level: string | undefined, school: number): string | undefined =>
    level && `:${level}:`.replace(`:${ids[school]}:`, () => `:${oldIds[twins[school]]}:`).slice(1, -1);
  const terms = arrivals.terms!().map((own, index) => {
    const theirs = donorTerms[index];
    const codes = new Map(theirs.term.levels?.map((level, code) => [level, code]));
    return {
      own,
      theirs,
      sameLevel: own.term.levels?.map((level) => codes.get(level) ?? -1) ?? [0],
      now: termSlopes(tastes, index, twins, (level, school) => asFitted(own.term.levels?.[level], school)),
      before: termSlopes(tastes, index, [...oldIds.keys()], (level) => theirs.term.levels?.[level]),
    };
  });
  return (student, from, row) => {
    const [schools, donor] = [choiceSetOf(market, student), donors[student]];
    const tasteClass = tastes.classOf?.[donor];
    for (let k = 0; k < schools.length; k++)
      if (from[k] < 0)
        row[k] = tastes.freshShock(twins[schools[k]], random) + (tastes.residual?.(donor, twins[schools[k]]) ?? 0);
    for (const { own, theirs, sameLevel, now, before } of terms) {
      const [{ values, levels }, old] = [own.of(student), theirs.of(donor)];
      for (let k = 0; k < schools.length; k++) {
        const at = from[k];
        if (at >= 0 && values[k] === old.values[at] && sameLevel[levels[k]] === old.levels[at]) continue;
        if (!Number.isFinite(values[k] + levels[k])) throw own.term.invalid(student, k);
        const change =
          values[k] * now(levels[k], schools[k], tasteClass) -
          (at < 0 ? 0 : old.values[at] * before(old.levels[at], twins[schools[k]], tasteClass));
        // A level that the fitted round lacks has no estimate, so the donor's own stands.
        if (!Number.isNaN(change)) row[k] += change;
      }
    }
  };
}

/** What the families of another round want in one draw. */
export interface Transplanted {
  source: Population;
  utilities: UtilityDraw;
  /** Whether the family's donor liked this school more than the one that it put first. */
  passesOver(student: number, school: number): boolean;
  applies(student: number): boolean;
  /** Whether its donor's utilities contradict the order of its list. */
  atOdds(student: number): boolean;
}

function schoolsViews(
  panel: DonorPanel,
  { donors, twins, isNew }: Arrivals,
  lists: Lists,
): Pick<UtilityDraw, 'schoolSide' | 'regard'> {
  const { schoolSide, regard, lists: theirs } = panel.utilities;
  if (!schoolSide) return {};
  const viewOf: NonNullable<UtilityDraw['regard']> = (student, school, fresh) => {
    const [donor, twin] = [donors[student], twins[school]];
    const position = fresh || isNew?.[school] ? -1 : positionInList(theirs, donor, twin);
    if (position < 0) return regard?.(donor, twin, fresh) ?? { priority: -Infinity, acceptable: false };
    const at = theirs.offsets[donor] + position;
    return { priority: schoolSide.priority[at], acceptable: !!schoolSide.acceptable[at] };
  };
  const views = Array.from(ownersOf(lists), (student, at) => viewOf(student, lists.schools[at]));
  return {
    regard: viewOf,
    schoolSide: {
      priority: Float64Array.from(views, ({ priority }) => priority),
      acceptable: Uint8Array.from(views, ({ acceptable }) => Number(acceptable)),
    },
  };
}

/** Gives newcomers the tastes of real families. Each result is valid until the next. */
export class Transplanter {
  private worth = new Float64Array();
  private listed = new Int32Array();
  private donorTerms?: TermRows[];

  /** `view` is the fitted market as the model saw it. */
  constructor(
    readonly panel: DonorPanel,
    private readonly view: Market,
  ) {}

  transplant(arrivals: Arrivals, random: Random): Transplanted {
    const { panel } = this;
    const { market, donors, twins, isNew, menus } = arrivals;
    const { source, utilities: theirs } = panel;
    const starts = pairStarts(market);
    const size = starts[donors.length];
    if (this.worth.length < size) [this.worth, this.listed] = [new Float64Array(size), new Int32Array(size)];
    const { worth, listed } = this;
    const longest = longestRow(market.choiceSets);
    const [from, kept, order] = [0, 1, 2].map(() => new Int32Array(longest));
    const keptWorth = new Float64Array(longest);
    const offsets = new Int32Array(donors.length + 1);
    const positionOf = (student: number, school: number): number =>
      isNew?.[school] ? -1 : positionInChoiceSet(panel.market, donors[student], twins[school]);
    let refit: ReturnType<typeof refitting> | undefined;

    for (let student = 0; student < donors.length; student++) {
      const [schools, donor, start] = [choiceSetOf(market, student), donors[student], starts[student]];
      const theirStart = panel.starts[donor];
      if (arrivals.differs(student)) {
        for (let k = 0; k < schools.length; k++)
          worth[start + k] = panel.worth[theirStart + (from[k] = positionOf(student, schools[k]))];
        this.donorTerms ??= termRowsOver(this.view, theirs.tastes?.terms ?? []);
        (refit ??= refitting(panel, this.donorTerms, arrivals, random))(student, from, worth.subarray(start));
      } else for (let k = 0; k < schools.length; k++) worth[start + k] = panel.worth[theirStart + k];

      const [open, shifts] = [menus?.(student), arrivals.shifts(student)];
      const bar = source.outsideOption ? panel.outside[donor] : -Infinity;
      let [count, best] = [0, -1];
      for (let k = 0; k < schools.length; k++) {
        const value = (worth[start + k] += shifts ? shifts[twins[schools[k]]] : 0);
        if (open?.[k] === 0) continue;
        if (best < 0 || value > worth[start + best]) best = k;
        if (value < bar) continue;
        keptWorth[count] = value;
        kept[count++] = k;
      }
      // Whoever is counted among the applicants lists some school.
      if (count === 0 && best >= 0 && panel.applied[donor]) kept[count++] = best;
      orderDescending(keptWorth, order.subarray(0, count));
      const theirLength = theirs.lists.offsets[donor + 1] - theirs.lists.offsets[donor];
      const keepsLength = !source.outsideOption && theirLength < panel.starts[donor + 1] - theirStart;
      const length = keepsLength ? Math.min(count, theirLength) : count;
      for (let k = 0; k < length; k++) listed[offsets[student] + k] = schools[kept[order[k]]];
      offsets[student + 1] = offsets[student] + length;
      // A student from outside the market is known only to want their own school.
      if (source.counted?.[donor] === 0) {
        const own = schools.find(
          (school) => !isNew?.[school] && positionInList(theirs.lists, donor, twins[school]) === 0,
        );
        offsets[student + 1] = offsets[student] + Number(own !== undefined);
        if (own !== undefined) listed[offsets[student]] = own;
      }
    }

    const lists = { offsets, schools: listed.subarray(0, offsets[donors.length]) };
    const ofDonors = (values: Uint8Array | undefined): Uint8Array | undefined =>
      values && new Uint8Array(donors.length).map((_, student) => values[donors[student]]);
    const { tastes, feeCost } = theirs;
    const utilities: UtilityDraw = {
      lists,
      value(student, school) {
        const k = school === UNPLACED ? -1 : positionInChoiceSet(market, student, school);
        return k < 0 ? panel.outside[donors[student]] : worth[starts[student] + k];
      },
      tastes: tastes && {
        ...tastes,
        classOf: ofDonors(tastes.classOf),
        residual: tastes.residual && ((student, school) => tastes.residual!(donors[student], school)),
      },
      feeCost: feeCost && ((student) => feeCost(donors[student])),
      sincere: ofDonors(theirs.sincere),
      ignoresLimit: ofDonors(theirs.ignoresLimit),
      ...schoolsViews(panel, arrivals, lists),
    };
    return {
      source: { ...source, counted: ofDonors(source.counted), draw: () => utilities },
      utilities,
      applies: (student) => panel.applied[donors[student]] === 1,
      atOdds: (student) => panel.atOdds[donors[student]] === 1,
      passesOver(student, school) {
        const at = school < twins.length ? positionOf(student, school) : -1;
        return at >= 0 && panel.passed[panel.starts[donors[student]] + at] === 1;
      },
    };
  }
}

/**
 * The school that each family puts first, or UNPLACED. Under the mechanism that its donor met, it passes over the full
 * schools that its donor did, so that an unchanged round gives the real first choices.
 */
export function listedFirst(played: Played, families: Transplanted, sameMechanism: boolean): Int32Array {
  const { regime, wishes, submitted, admitted, absent } = played;
  const { offsets, schools } = sameMechanism ? wishes.lists : submitted.lists;
  const { seats } = admitted.round;
  const intake = countPlaced(admitted.listed.school, seats.length);
  return regime.origin.map((own, student) => {
    if (absent?.[student] || offsets[student] === offsets[student + 1]) return UNPLACED;
    for (let at = offsets[student]; at < offsets[student + 1]; at++) {
      const school = schools[at];
      if (!sameMechanism || intake[school] < seats[school] || !families.passesOver(own, school)) return school;
    }
    return families.applies(own) ? schools[offsets[student]] : UNPLACED;
  });
}

/**
 * 1 for a family that gets its `first` choice, or one that it likes more and was taken to pass over. Where families
 * order their lists tactically, it is the top of the list that they sent in.
 */
export function gettingFirst(
  { regime, wishes, submitted, admitted }: Played,
  families: Transplanted,
  first: Int32Array,
): Uint8Array {
  const { offsets, schools } = submitted.lists;
  const tactical = rewardsReordering(regime.rules);
  return Uint8Array.from(admitted.matching.school, (school, student) => {
    if (school === UNPLACED || first[student] === UNPLACED) return 0;
    if (tactical) return Number(offsets[student] < offsets[student + 1] && school === schools[offsets[student]]);
    if (school === first[student]) return 1;
    return Number(
      !families.atOdds(regime.origin[student]) && wishes.value(student, school) > wishes.value(student, first[student]),
    );
  });
}
