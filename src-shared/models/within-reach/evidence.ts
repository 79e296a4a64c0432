import type { Menus } from '../../admission/rules/menus';
import { rememberedMenus } from '../../admission/rules/remembered-menus';
import type { Rules } from '../../admission/rules-spec';
import { choiceSetOf, longestRow, positionInChoiceSet, UNPLACED, type Market } from '../../market/market';
import { FEWEST_DECLINING, listLengthsOf, type ListLengths } from '../common/list-lengths';
import type { Observations } from '../logit/observations';
import { HOPELESS, LIKELY, SAFE } from './reach';

/** What one family is seen to do. */
export interface Seen {
  /** Positions in its choice set: those that it chose, in order, and then the others that it could have. */
  order: Int32Array;
  /** How it stands at each of those. */
  level: Uint8Array;
  chosen: number;
  size: number;
  /** Whether it stopped of its own accord, and not at a limit. */
  stops: boolean;
  /** For a full list with no safe school before its last: whether that one is safe. */
  endsSafely?: boolean;
}

/** The families' lists or, where there are none, their placements. A placement is a list of one, from the feasible schools. */
export class Evidence {
  readonly lengths?: ListLengths;
  /** Whether enough families turn schools down for going elsewhere to have a worth. */
  readonly outside: boolean;
  /** Whether a family in the data could have chosen to go elsewhere at once. */
  readonly outsideFirst: boolean;
  readonly menus?: Menus;
  private readonly firstPair: Float64Array;
  private readonly seen: Seen;
  private readonly taken: Uint8Array;

  /** Without `reach`, every school is within it. */
  constructor(
    readonly market: Market,
    rules: Rules | undefined,
    readonly reach?: Uint8Array,
  ) {
    const students = market.students.ids.length;
    const longest = longestRow(market.choiceSets) + 1;
    this.seen = { order: new Int32Array(longest), level: new Uint8Array(longest), chosen: 0, size: 0, stops: false };
    this.taken = new Uint8Array(longest);
    this.firstPair = new Float64Array(students + 1);
    for (let i = 0; i < students; i++) this.firstPair[i + 1] = this.firstPair[i] + choiceSetOf(market, i).length;
    this.menus = rememberedMenus(market, rules);
    this.lengths = market.lists && listLengthsOf(market, market.lists, rules);
    this.outsideFirst = !this.lengths?.applicantsOnly;
    let declining = 0;
    for (let student = 0; student < students && declining < FEWEST_DECLINING; student++) {
      const { stops, chosen, size } = this.of(student, false);
      if (stops && size > chosen && (chosen > 0 || this.outsideFirst)) declining++;
    }
    this.outside = declining >= FEWEST_DECLINING;
  }

  /**
   * Valid until the next call. With `clearOnly`, it passes over the long shots that are not hopeless, listed or not:
   * nobody knows at what chance a family gives up.
   */
  of(student: number, clearOnly: boolean): Seen {
    const { market, seen, taken, reach, lengths } = this;
    const { order, level } = seen;
    const count = choiceSetOf(market, student).length;
    const [open, first] = [this.menus?.(student), this.firstPair[student]];
    let size = 0;
    const add = (k: number): void => {
      const own = reach ? reach[first + k] : SAFE;
      const counts = own >= LIKELY || (lengths !== undefined && (own === HOPELESS || !clearOnly));
      taken[k] = 1;
      if (!counts || open?.[k] === 0) return;
      order[size] = k;
      level[size++] = own;
    };
    taken.fill(0, 0, count);
    const { lists } = market;
    if (lists && lengths) {
      const [from, length] = [lists.offsets[student], lists.offsets[student + 1] - lists.offsets[student]];
      for (let at = 0; at < length && at < lengths.limit; at++)
        add(positionInChoiceSet(market, student, lists.schools[from + at]));
      seen.stops = length < lengths.limit;
      let risky = 0;
      const isSafe = (school: number): boolean =>
        !reach || reach[first + positionInChoiceSet(market, student, school)] === SAFE;
      while (!seen.stops && risky < lengths.limit && !isSafe(lists.schools[from + risky])) risky++;
      seen.endsSafely = seen.stops || risky < lengths.limit - 1 ? undefined : risky < lengths.limit;
    } else {
      const school = market.students.assigned![student];
      if (school !== UNPLACED) add(positionInChoiceSet(market, student, school));
      seen.stops = school === UNPLACED;
    }
    seen.chosen = size;
    for (let k = 0; k < count; k++) if (taken[k] === 0) add(k);
    seen.size = size;
    return seen;
  }

  /** Whether what a family did tells anything. An empty list in a file of applicants is a slip. */
  informs({ chosen, size, stops }: Seen): boolean {
    if (chosen === 0) return stops && size > 0 && this.outside && this.outsideFirst;
    return size > 1 || (this.outside && this.outsideFirst);
  }

  /** The same for a plain logit, in which every family is sincere. */
  atFaceValue(): Observations {
    const order = new Int32Array(this.seen.order.length);
    const of: Observations['of'] = (student) => {
      const seen = this.of(student, false);
      const { chosen, size } = seen;
      if (!this.informs(seen)) return { order, size: 0, stages: 0 };
      if (!this.outside) return { order: seen.order, size, stages: chosen };
      order.set(seen.order.subarray(0, chosen));
      order[chosen] = choiceSetOf(this.market, student).length;
      order.set(seen.order.subarray(chosen, size), chosen + 1);
      return { order, size: size + 1, stages: chosen + Number(seen.stops) };
    };
    return { of, outside: this.outside, warnings: [] };
  }
}
