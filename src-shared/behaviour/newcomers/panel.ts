import type { Menus } from '../../admission/rules/menus';
import { choiceSetOf, positionInChoiceSet, positionInList, UNPLACED, type Market } from '../../market/market';
import { scaledWithin, submarketsOf } from '../../market/subsets';
import { Random } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import type { Population, UtilityDraw } from '../population';

/** A listed school with no finite value is one that everybody puts first. */
const ALWAYS_FIRST = 1e6;
const GUMBEL_SPREAD = Math.PI / Math.sqrt(6);
/** Drawing tastes costs more than all the rest, and moves figures far less than who applies, so draws in a row share them. */
export const SHARING_TASTES = 4;
const PASSES = 5;
/** No school's appeal moves further than this, in logit units. */
const FURTHEST = 3;

/** Where each student's values start, in an array with one for each school in their choice set. */
export function pairStarts(market: Market): Int32Array {
  const starts = new Int32Array(market.students.ids.length + 1);
  for (let student = 0; student + 1 < starts.length; student++)
    starts[student + 1] = starts[student] + choiceSetOf(market, student).length;
  return starts;
}

/** The families of the fitted round in one draw, from whom those of another year take their tastes. */
export class DonorPanel {
  readonly starts: Int32Array;
  readonly worth: Float64Array;
  /** Of having no place. */
  readonly outside: Float64Array;
  /** 1 at a school that the family liked more than the one that it put first, and 2 at one that was closed to it. */
  readonly passed: Uint8Array;
  /** 1 for a family that listed some school. */
  readonly applied: Uint8Array;
  /** 1 for a family that likes its real place more than its first choice, as a model that ignores lists allows. */
  readonly atOdds: Uint8Array;
  readonly submarkets: Int32Array;
  utilities!: UtilityDraw;
  /** One unit of a logit with the same spread of tastes, in the source's unit. */
  scale = 1;
  /** Their first choices as they were. */
  today: Float64Array = new Float64Array();
  private index = -1;

  constructor(
    readonly market: Market,
    readonly source: Population,
    private readonly seed: number,
    readonly menus?: Menus,
  ) {
    const students = market.students.ids.length;
    this.starts = pairStarts(market);
    this.worth = new Float64Array(this.starts[students]);
    this.passed = new Uint8Array(this.worth.length);
    this.outside = new Float64Array(students);
    this.applied = new Uint8Array(students);
    this.atOdds = new Uint8Array(students);
    this.submarkets = submarketsOf(market);
  }

  load(draw: number): void {
    const index = Math.floor(draw / SHARING_TASTES);
    if (index === this.index) return;
    const { market, starts, worth, passed, outside, applied, source } = this;
    const utilities = (this.utilities = source.draw(index));
    const { lists } = market;
    for (let student = 0; student < outside.length; student++) {
      const [schools, start] = [choiceSetOf(market, student), starts[student]];
      for (let k = 0; k < schools.length; k++) {
        const value = utilities.value(student, schools[k]);
        const wanted = Number.isNaN(value) && positionInList(utilities.lists, student, schools[k]) >= 0;
        worth[start + k] = wanted ? ALWAYS_FIRST : Number.isNaN(value) ? -ALWAYS_FIRST : value;
      }
      outside[student] = utilities.value(student, UNPLACED);
      const own = lists ?? utilities.lists;
      applied[student] = Number(own.offsets[student + 1] > own.offsets[student]);
      const first = applied[student] ? positionInChoiceSet(market, student, own.schools[own.offsets[student]]) : -1;
      const bar = first >= 0 ? worth[start + first] : outside[student];
      const placed = market.students.assigned?.[student] ?? UNPLACED;
      this.atOdds[student] = Number(placed !== UNPLACED && utilities.value(student, placed) > bar);
      const open = this.menus?.(student);
      for (let k = 0; k < schools.length; k++)
        passed[start + k] = open?.[k] === 0 && k !== first ? 2 : Number(worth[start + k] > bar);
    }
    const random = new Random(this.seed, 'spread of tastes');
    const shocks = Array.from(
      { length: 400 },
      (_, k) => utilities.tastes?.freshShock(k % market.schools.ids.length, random) ?? 0,
    );
    const centre = mean(shocks);
    this.scale = Math.sqrt(mean(shocks.map((shock) => (shock - centre) ** 2))) / GUMBEL_SPREAD || 1;
    this.today = this.firstChoices(new Float64Array(market.schools.ids.length));
    this.index = index;
  }

  /** How many of these families would put each school first, were each school's appeal to move by `shifts`. */
  firstChoices(shifts: Float64Array): Float64Array {
    const { market, starts, worth, passed, applied } = this;
    const { setOf, offsets, schools } = market.choiceSets;
    const counts = new Float64Array(shifts.length);
    for (let student = 0; student < applied.length; student++) {
      if (!applied[student]) continue;
      const toSchool = offsets[setOf[student]] - starts[student];
      let best = -Infinity;
      let first = -1;
      for (let at = starts[student], end = starts[student + 1]; at < end; at++) {
        const value = worth[at] + shifts[schools[at + toSchool]];
        if (value > best && !passed[at]) {
          best = value;
          first = schools[at + toSchool];
        }
      }
      if (first >= 0) counts[first]++;
    }
    return counts;
  }

  /**
   * The move in each school's appeal at which these families' first choices are in proportion to `shares`. Adding the
   * log of a change in share would fall short, since a school's neighbours already favour it.
   */
  shiftsFor(shares: Float64Array): Float64Array {
    const { submarkets, scale, today } = this;
    const shifts = new Float64Array(shares.length);
    const wanted = scaledWithin(submarkets, shares, today);
    for (let pass = 0, counts = today; pass < PASSES; pass++) {
      if (pass > 0) counts = this.firstChoices(shifts);
      shifts.forEach((shift, school) => {
        const moved = shift / scale + Math.log((wanted[school] + 1) / (counts[school] + 1));
        shifts[school] = scale * Math.max(-FURTHEST, Math.min(FURTHEST, moved));
      });
    }
    // Schools as a whole stay as attractive as they are, beside going elsewhere.
    const pull = today.map((count, school) => (count + 0.5) * Math.exp(shifts[school] / scale));
    const level = scaledWithin(
      submarkets,
      pull,
      today.map((count) => count + 0.5),
    );
    return shifts.map((shift, school) => shift + scale * Math.log(level[school] / pull[school]));
  }
}
