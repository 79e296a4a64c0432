import { shown, type Fraction, type Privacy, type Shown } from '../../../document/privacy';
import { EVERYONE } from '../../../market/input/outcomes-spec';
import type { Interval } from '../../../numerics/summary';
import type { Measure } from '../../../policy/measures/measure';
import {
  measured,
  type BeforeAndAfter,
  type Gains,
  type GroupOutcome,
  type ScenarioResult,
} from '../../../policy/scenario-result';
import { withInterval } from '../../../text/format';
import type { Format } from './words';

// What may be printed of a scenario. It is decided here once, so that no sentence, chart or table undoes another.

export interface ShownGains {
  students: Shown;
  winners: Shown<Interval>;
  losers: Shown<Interval>;
  welfare?: Shown<Interval>;
}

export type ShownLevel = Partial<Record<keyof BeforeAndAfter, Shown<Interval>>>;

export function cell(figure: Shown<Interval> | undefined, format: Format): string {
  return figure === undefined ? '' : shown(figure, (one) => withInterval(one, format));
}

const SIDES = ['today', 'scenario'] as const;

export function applicantsIn(group: GroupOutcome, side: (typeof SIDES)[number]): number {
  return group.applicants?.[side].mean ?? group.students;
}

/** Which of some parts to hide, and then whether to hide the whole, for one count. */
function hidden<Part>(parts: Part[], whole: Part, privacy: Privacy, fraction: (part: Part) => Fraction): boolean[] {
  const all = fraction(whole);
  return [...privacy.hiddenAmong(parts.map(fraction), all), privacy.hides(all.count, all.of)];
}

/** The gains of some parts, and last of the whole. */
export function shownGains(parts: Gains[], whole: Gains, privacy: Privacy): ShownGains[] {
  const by = (count: (gains: Gains) => number): boolean[] =>
    hidden(parts, whole, privacy, (gains) => ({ count: count(gains), of: gains.students }));
  const movers = ({ winners, losers, students }: Gains): number => (winners.mean + losers.mean) * students;
  const [size, winners, losers, welfare] = [
    by(({ students }) => students),
    by((gains) => gains.winners.mean * gains.students),
    by((gains) => gains.losers.mean * gains.students),
    // A mean gain rests on those who move.
    by((gains) => (privacy.small(movers(gains)) ? movers(gains) : gains.students)),
  ];
  return [...parts, whole].map((gains, at) => ({
    students: size[at] ? null : gains.students,
    winners: size[at] || winners[at] ? null : gains.winners,
    losers: size[at] || losers[at] ? null : gains.losers,
    welfare: gains.welfare && (size[at] || welfare[at] ? null : gains.welfare),
  }));
}

/** A scenario's groups. Every list that it gives is in the order of `names`. */
export class ShownGroups {
  readonly names: string[];
  readonly gains: ShownGains[];
  private readonly parts: GroupOutcome[];
  private readonly whole: GroupOutcome;

  constructor(
    { groups }: ScenarioResult,
    private readonly privacy: Privacy,
  ) {
    // A group named like a number would otherwise come first.
    this.names = [EVERYONE, ...Object.keys(groups).filter((name) => name !== EVERYONE)];
    [this.whole, ...this.parts] = this.names.map((name) => groups[name]);
    this.gains = wholeFirst(shownGains(this.parts, this.whole, privacy));
  }

  measure(measure: Measure): (ShownLevel | undefined)[] {
    return this[measure.kind === 'share' ? 'shares' : 'means']((group) => measured(group, measure));
  }

  /** A share of each group's students. */
  shares(level: (group: GroupOutcome) => BeforeAndAfter | undefined): (ShownLevel | undefined)[] {
    const [today, scenario] = SIDES.map((side) => this.hiddenShares(level, side));
    return this.levels(level, (at) => [today[at], scenario[at]]);
  }

  private hiddenShares(
    level: (group: GroupOutcome) => BeforeAndAfter | undefined,
    side: (typeof SIDES)[number],
  ): boolean[] {
    return wholeFirst(
      hidden(this.parts, this.whole, this.privacy, (group) => {
        const of = applicantsIn(group, side);
        return { count: (level(group)?.[side].mean ?? 0) * of, of };
      }),
    );
  }

  /** By type of school. With the unplaced, a group's shares add up to 1, so the smallest types cover a hidden one. */
  enrolment(): (ShownLevel | undefined)[][] {
    const types = [...(this.whole.enrolment ?? []).keys()];
    const cells = [
      ...types.map((k) => (group: GroupOutcome) => group.enrolment?.[k]),
      (group: GroupOutcome) => group.unplaced,
    ];
    const [today, scenario] = SIDES.map((side) => {
      const count = (group: GroupOutcome, k: number): number =>
        (cells[k](group)?.[side].mean ?? 0) * applicantsIn(group, side);
      const hide = cells.map((level) => this.hiddenShares(level, side));
      const touched = [this.whole, ...this.parts].flatMap((group, at) =>
        hide.some((one) => one[at]) ? { group, at } : [],
      );
      const exposed = ({ group, at }: (typeof touched)[number]): boolean => {
        const own = [...cells.keys()].filter((k) => hide[k][at]);
        return own.length < 2 || this.privacy.small(own.reduce((sum, k) => sum + count(group, k), 0));
      };
      // Every group spends the same types, or one's share would give another's away.
      const spare = types.filter((k) => count(this.whole, k) > 0);
      for (const k of spare.sort((a, b) => count(this.whole, a) - count(this.whole, b))) {
        if (touched.some(exposed)) for (const { at } of touched) hide[k][at] = true;
      }
      return hide;
    });
    return types.map((k) => this.levels(cells[k], (at) => [today[k][at], scenario[k][at]]));
  }

  /** A mean over each group's placed students. */
  means(level: (group: GroupOutcome) => BeforeAndAfter | undefined): (ShownLevel | undefined)[] {
    const placed = [this.whole, ...this.parts].map((group) =>
      SIDES.map((side) => this.privacy.small((1 - group.unplaced[side].mean) * applicantsIn(group, side))),
    );
    return this.levels(level, (at) => placed[at]);
  }

  applicants(): (ShownLevel | undefined)[] {
    const after = this.hiddenShares(() => undefined, 'scenario');
    return this.levels(
      ({ applicants }) => applicants,
      (at) => [false, after[at]],
    );
  }

  private levels(
    level: (group: GroupOutcome) => BeforeAndAfter | undefined,
    hide: (at: number) => boolean[],
  ): (ShownLevel | undefined)[] {
    return [this.whole, ...this.parts].map((group, at) => {
      const [own, [before, after]] = [level(group), hide(at).map((is) => is || this.gains[at].students === null)];
      return (
        own && {
          today: before ? null : own.today,
          // A group that leaves altogether has no share of anything.
          scenario: after ? null : own.change || applicantsIn(group, 'scenario') > 0 ? own.scenario : undefined,
          change: own.change && (before || after ? null : own.change),
        }
      );
    });
  }
}

function wholeFirst<T>(partsThenWhole: T[]): T[] {
  return [...partsThenWhole.slice(-1), ...partsThenWhole.slice(0, -1)];
}
