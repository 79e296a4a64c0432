import type { Interval } from '../numerics/summary';
import type { Text } from './message';

/** A figure that says nothing about any pupil. With no `digits`, none is added or lost. */
export interface Figure {
  $: 'figure';
  value: number;
  digits?: number;
  /** A share is written times 100: as a percentage, or in points. */
  as?: 'percent' | 'points';
  signed?: boolean;
}

/** A number of pupils, or of their families, lists or rows. It may be a mean over draws. */
export interface Count {
  $: 'count';
  pupils: number;
  /** Makes it a share of so many. */
  of?: number;
  /** Makes it a change, from so many. */
  from?: number;
  /** The counts that are printed beside it, and that add up to it or to `of`. */
  parts?: number[];
  /** The seats for each part, where the parts are intakes. */
  limits?: number[];
  /** Where a change in a share also changes the whole: what `of` becomes. */
  ofAfter?: number;
  /** Makes it the seats that these pupils leave empty. */
  seats?: number;
  digits: number;
}

export type Cell =
  | Figure
  | Count
  | { $: 'estimate'; mean: Text; low: Text; high: Text }
  | { $: 'spread'; mean: Text; spread: Text }
  | { $: 'resting'; text: Text; on: number[] }
  | { $: 'confidential'; text: Text; instead: Text }
  | { $: 'literal' | 'formula'; text: string };

export type Format = (value: number) => Text;

export function pupils(count: number, digits = 0): Count {
  return { $: 'count', pupils: count, digits };
}

/** A total that is printed beside its parts. It is hidden where it would pin a small one down. */
export function totalOf(parts: readonly number[]): Count {
  return { ...pupils(parts.reduce((sum, count) => sum + count, 0)), parts: [...parts] };
}

/** Writes a share of `of` pupils. */
export function shareOf(of: number, digits = 1, parts?: number[]): Format {
  return (share) => ({ ...pupils(share * of, digits), of, parts });
}

/** Writes a change in a count that was `from`. */
export function changeFrom(from: number, digits = 0): Format {
  return (change) => ({ ...pupils(change, digits), from });
}

/** Writes a change, in points, in a share of `of` pupils that was `share`. */
export function shareChange(share: number, of: number, ofAfter = of): Format {
  return (change) => ({ ...pupils(share * (ofAfter - of) + change * ofAfter, 1), of, ofAfter, from: share * of });
}

export function emptySeats(seats: number, intake: number): Count {
  return { ...pupils(intake), seats };
}

/** Anything that is hidden when one of these counts is small: a mean, a cutoff, or a full school's breakdown. */
export function restingOn(counts: number | readonly number[], text: Text): Cell {
  return { $: 'resting', text, on: [counts].flat() };
}

/** What only the analyst may see, such as a row's number or what a pupil's cell says. */
export function confidential(text: Text, instead: Text = ''): Cell {
  return { $: 'confidential', text, instead };
}

/** A value from the data, or in a formula, that could be one pupil's own. */
export function literal(text: string): Cell {
  return { $: 'literal', text };
}

/** A formula as it was typed. Its literals are withheld in the same way. */
export function asTyped(text: string): Cell {
  return { $: 'formula', text };
}

/** "3.1% (2.8% to 3.5%)", or the mean alone when no draw differed. */
export function withInterval({ mean, low, high }: Interval, format: Format): Text {
  return low === high && low === mean
    ? format(mean)
    : { $: 'estimate', mean: format(mean), low: format(low), high: format(high) };
}

/** "0.87 (0.11)". */
export function withSpread(mean: Text, spread: Text): Cell {
  return { $: 'spread', mean, spread };
}

/** A row's number points to one pupil, for anyone who has the file. */
export function rowNumber(row: number | undefined): Cell {
  return confidential(String(row), '…');
}
