import type { Rules } from '../admission/rules-spec';
import type { Lists } from '../market/market';
import type { Random } from '../numerics/random';
import type { Warning } from '../text/errors';

/** One draw's version of the scenario result's `Appeal`. */
export interface AppealDraw {
  level: string;
  favourite: number;
  gap: number;
  attributes: { attribute: string; removed: number; matched?: number }[];
}

/** What one draw's utilities are made of, in the source's unit, so that a scenario can change a school or open one. */
export interface Tastes {
  /** Formulas. A school's utility is the sum of each one's value times its slope, plus a shock. */
  terms: string[];
  /** The model's own utility in one of the source's units, where they differ. */
  perUnit?: number;
  /** Where slopes differ between classes of family: each student's class. */
  classOf?: Uint8Array;
  /** `level` is the term's own level, where it has levels. A dropped level gives 0, and one never seen gives NaN. */
  slope(term: number, level: string | undefined, school: number, tasteClass?: number): number;
  /** A shock for a new school like this one, unrelated to anything that was observed. */
  freshShock(school: number, random: Random): number;
  /** What a student's utility has beyond the terms and the shock, at any school like this one. */
  residual?(student: number, school: number): number;
}

/** One draw of parameters, and of utilities that agree with what was observed. */
export interface UtilityDraw {
  /** What each family would list if it were honest and lists had no limit. */
  lists: Lists;
  /** A student's utility at a school in their choice set, or when UNPLACED, in the source's unit. */
  value(student: number, school: number): number;
  tastes?: Tastes;
  /** Where the model values money: the utility that a student loses for each unit of extra fee. */
  feeCost?(student: number): number;
  /** Where the model tells them apart: 1 for a family that lists honestly whatever the rules. */
  sincere?: Uint8Array;
  /**
   * Where the model knows how families meet a limit on lists: 1 for one that lists its favourites however few it may.
   * The others weigh their chances.
   */
  ignoresLimit?: Uint8Array;
  /** Where the model also covers schools: how each application ranks (highest first), and whether it is acceptable. */
  schoolSide?: { priority: Float64Array; acceptable: Uint8Array };
  /** The same for a pair that is not on `lists`. With `fresh`, it is the view of a new school like this one. */
  regard?(student: number, school: number, fresh?: Random): { priority: number; acceptable: boolean };
  /** Where utilities come from a search: the share of families whose own do not quite explain what they did. */
  astray?: number;
  /** Where the model's capacities differ from the seats in the data. */
  seats?: Int32Array;
  /** What draws some students to each type of school, or keeps them away. */
  appeal?(members: Uint8Array): AppealDraw[];
}

/** All that scenarios, dry runs and examples know of what families want. */
export interface Population {
  /** `places` are moves up the submitted list, where there is no model. */
  unit: 'km' | 'money' | 'utility' | 'places';
  warnings: Warning[];
  /** Whether having no place has a utility of its own, so that a family lists only the schools that beat it. */
  outsideOption?: boolean;
  /** Rules to use when the study has none, for a model that implies them. */
  impliedRules?: Rules;
  /** A limit that the submitted lists show, and today's rules lack. */
  impliedLimit?: number;
  /** Whether the model cannot tell who is held back by today's limit on lists, or by today's eligibility rules. */
  blindToLimit?: boolean;
  blindToMenus?: boolean;
  /** Whether it cannot tell whom schools turned away, since ties went to a lottery that is not in the data. */
  blindToRefusals?: boolean;
  /** Whether families are taken to misjudge their chances, so that their lists need not be their best. */
  misjudges?: boolean;
  /** From a sampler. */
  converged?: boolean;
  /** The students whose outcomes count, where the model knows some only as rivals for seats. */
  counted?: Uint8Array;
  /** The source for a scenario that rests on what a school's attributes are worth, where that is another. */
  forAttributes?(): Population;
  /** Types of school, and student attributes, by which to describe who goes where. */
  schoolTypes?: { levels: string[]; levelOf: Int32Array };
  peerAttributes?: { attribute: string; values: Float64Array }[];
  /** Valid until the next call. The same index always gives the same draw. */
  draw(index: number): UtilityDraw;
}
