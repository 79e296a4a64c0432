import type { BeforeAndAfter, Gains, GroupOutcome, ScenarioResult } from '../../contract/scenario-result';
import { EVERYONE } from '../../contract/study';
import type { Interval } from '../../numerics/summary';
import { withInterval } from '../format';
import { shown, type Fraction, type Privacy, type Shown } from '../privacy';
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

  /** A share of each group's students. */
  shares(level: (group: GroupOutcome) => BeforeAndAfter | undefined): (ShownLevel | undefined)[] {
    const [today, scenario] = (['today', 'scenario'] as const).map((side) =>
      wholeFirst(
        hidden(this.parts, this.whole, this.privacy, (group) => {
          const of = group.applicants?.[side].mean ?? group.students;
          return { count: (level(group)?.[side].mean ?? 0) * of, of };
        }),
      ),
    );
    return this.levels(level, (at) => [today[at], scenario[at]]);
  }

  /** A mean over each group's placed students. */
  means(level: (group: GroupOutcome) => BeforeAndAfter | undefined): (ShownLevel | undefined)[] {
    const placed = [this.whole, ...this.parts].map(({ students, unplaced }) =>
      [unplaced.today, unplaced.scenario].map(({ mean }) => this.privacy.small((1 - mean) * students)),
    );
    return this.levels(level, (at) => placed[at]);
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
          scenario: after ? null : own.scenario,
          change: own.change && (before || after ? null : own.change),
        }
      );
    });
  }
}

function wholeFirst<T>(partsThenWhole: T[]): T[] {
  return [...partsThenWhole.slice(-1), ...partsThenWhole.slice(0, -1)];
}
