import { meanOfSteps } from '../../../document/blur';
import { EVERYONE } from '../../../market/input/outcomes-spec';
import type { Measure } from '../../../policy/measures/measure';
import {
  measured,
  type BeforeAndAfter,
  type Gains,
  type GroupOutcome,
  type ScenarioResult,
} from '../../../policy/scenario-result';
import { changeFrom, pupils, restingOn, shareChange, shareOf, withInterval, type Format } from '../../../text/cells';
import type { Text } from '../../../text/message';
import { formatsOf, gainFormat, numberFormats } from './words';

// A scenario's figures as cells. Each is made here once, so that sentences, charts and tables agree.

export const SIDES = ['today', 'scenario'] as const;
export type Side = (typeof SIDES)[number];

/** With all students first, since a group named like a number would otherwise be. */
export function groupNames({ groups }: ScenarioResult): string[] {
  return [EVERYONE, ...Object.keys(groups).filter((name) => name !== EVERYONE)];
}

export function applicantsIn(group: GroupOutcome, side: Side): number {
  return group.applicants?.[side].mean ?? group.students;
}

/** A mean gain rests on those who move. */
export function behindGain({ students, winners, losers }: Pick<Gains, 'students' | 'winners' | 'losers'>): number[] {
  return [students, (winners.mean + losers.mean) * students];
}

export function meanGain(result: ScenarioResult, students: number): Format {
  const format = gainFormat([result]);
  return result.unit === 'places' ? meanOfSteps(students, format) : format;
}

export type GainCells = Record<keyof Gains, Text>;

/** `parts` are printed beside it, and add up to it. */
export function gainCells(result: ScenarioResult, gains: Gains, parts: Gains[] = []): GainCells {
  const share = (key: 'winners' | 'losers'): Text =>
    withInterval(
      gains[key],
      shareOf(
        gains.students,
        1,
        parts.map((part) => part[key].mean * part.students),
      ),
    );
  return {
    students: { ...pupils(gains.students), parts: parts.map(({ students }) => students) },
    winners: share('winners'),
    losers: share('losers'),
    welfare: gains.welfare
      ? restingOn(behindGain(gains), withInterval(gains.welfare, meanGain(result, gains.students)))
      : '',
  };
}

/** The groups that add up to one: all the others for all students, where they seem to divide them. */
export function partsOf(result: ScenarioResult, name: string): GroupOutcome[] {
  const [whole, ...parts] = groupNames(result).map((one) => result.groups[one]);
  const divide = parts.reduce((sum, { students }) => sum + students, 0) === whole.students;
  return name === EVERYONE && divide ? parts : [];
}

export function groupGains(result: ScenarioResult, name: string): GainCells {
  return gainCells(result, result.groups[name], partsOf(result, name));
}

/** How one figure is written on each side, and as a change. */
export interface Writing extends Record<keyof BeforeAndAfter, Format> {
  /** The pupils behind each side. */
  counts: Record<Side, number[]>;
}

/** A cell is empty where there is no figure. */
export type Level = Record<keyof BeforeAndAfter, Text>;

const bySide = <T>(each: (side: Side) => T): Record<Side, T> => ({ today: each('today'), scenario: each('scenario') });

export function asCount(level: BeforeAndAfter): Writing {
  const counts = bySide((side) => [level[side].mean]);
  return { counts, today: pupils, scenario: pupils, change: changeFrom(level.today.mean) };
}

export function asShare(
  level: Partial<BeforeAndAfter>,
  of: (side: Side) => number,
  parts?: (side: Side) => number[],
): Writing {
  const counts = bySide((side) => [(level[side]?.mean ?? 0) * of(side), of(side)]);
  const change = shareChange(level.today?.mean ?? 0, of('today'), of('scenario'));
  return {
    counts,
    ...bySide((side) => shareOf(of(side), 1, parts?.(side))),
    change,
  };
}

/** Hides each side where one of its counts is small, and the change with either. */
export function guarded(plain: Omit<Writing, 'counts'>, on: (side: Side) => number[]): Writing {
  const counts = bySide(on);
  return {
    counts,
    ...bySide(
      (side): Format =>
        (value) =>
          restingOn(counts[side], plain[side](value)),
    ),
    change: (value) => restingOn([...counts.today, ...counts.scenario], plain.change(value)),
  };
}

export function asMean([level, change]: [Format, Format], over: (side: Side) => number): Writing {
  return guarded({ today: level, scenario: level, change }, (side) => [over(side)]);
}

export function levelCells(level: Partial<BeforeAndAfter>, writing: Writing): Level {
  const cell = (key: keyof BeforeAndAfter): Text => (level[key] ? withInterval(level[key], writing[key]) : '');
  return { today: cell('today'), scenario: cell('scenario'), change: cell('change') };
}

export function placedIn(group: GroupOutcome, side: Side): number {
  return (1 - group.unplaced[side].mean) * applicantsIn(group, side);
}

/** How a measure is written for a group that has it. */
export function writingOf(result: ScenarioResult, name: string, measure: Measure): Writing {
  const group = result.groups[name];
  if (measure.kind !== 'share') return asMean(formatsOf(measure), (side) => placedIn(group, side));
  return asShare(
    measured(group, measure)!,
    (side) => applicantsIn(group, side),
    (side) =>
      partsOf(result, name).map((part) => (measured(part, measure)?.[side].mean ?? 0) * applicantsIn(part, side)),
  );
}

export function revenueWriting({ groups }: ScenarioResult): Writing {
  return asMean(numberFormats(0), (side) => placedIn(groups[EVERYONE], side));
}

/** Whether an attribute of schoolmates seems to be 0 or 1, so that its mean is a share. */
export function isYesOrNo({ schools = [] }: ScenarioResult, attribute: string): boolean {
  return schools
    .flatMap(({ peers = [] }) => peers.filter((one) => one.attribute === attribute))
    .every(({ mean }) => SIDES.map((side) => mean[side]?.mean ?? 0).every((value) => value >= 0 && value <= 1));
}
