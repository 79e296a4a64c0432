import type { Figure } from './cells';
import { msg, type Text } from './message';

// Figures that say nothing about any pupil. Counts and shares of pupils are in cells.ts.

export function decimal(value: number, digits = 0): Figure {
  return { $: 'figure', value, digits };
}

/** The decimal places that show `significant` digits of a value. */
export function digitsFor(value: number, significant = 3): number {
  if (value === 0 || !Number.isFinite(value)) return significant - 1;
  return Math.min(12, Math.max(0, significant - 1 - Math.floor(Math.log10(Math.abs(value)))));
}

export function rounded(value: number, significant = 3): Figure {
  return decimal(value, digitsFor(value, significant));
}

/** A value from the data, such as a priority, with no digits added or lost. */
export function exact(value: number): Figure {
  return { $: 'figure', value };
}

export function percent(share: number, digits = 1): Figure {
  return { ...decimal(share, digits), as: 'percent' };
}

export function signed(value: number, digits: number): Figure {
  return { ...decimal(value, digits), signed: true };
}

/** A change in a share, in percentage points. */
export function inPoints(change: number): Figure {
  return { ...signed(change, 1), as: 'points' };
}

export function duration(seconds: number): Text {
  if (seconds < 90) return msg('text.secondSeconds', { seconds: decimal(Math.max(1, Math.round(seconds))) });
  return seconds < 5400
    ? msg('text.minuteMinutes', { minutes: decimal(Math.round(seconds / 60)) })
    : msg('text.hours', { seconds: decimal(seconds / 3600, 1) });
}

export function ordinal(count: number): Text {
  return msg('figure.ordinal', { count });
}
