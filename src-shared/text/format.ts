import type { Interval } from '../numerics/summary';
import { locale, localNumber } from './locale';

/** With thousands separators and a true minus sign. What rounds to zero has no sign. */
export function decimal(value: number, digits = 0): string {
  return localNumber(value, digits).replace('-', '−');
}

/** The decimal places that show `significant` digits of a value. */
export function digitsFor(value: number, significant = 3): number {
  if (value === 0 || !Number.isFinite(value)) return significant - 1;
  return Math.min(12, Math.max(0, significant - 1 - Math.floor(Math.log10(Math.abs(value)))));
}

export function rounded(value: number, significant = 3): string {
  return decimal(value, digitsFor(value, significant));
}

/** A value from the data, such as a priority, with no digits added or lost. */
export function exact(value: number): string {
  return String(Number(value.toPrecision(12)))
    .replace('-', '−')
    .replace('.', locale().point);
}

export function percent(share: number, digits = 1): string {
  // A few children are not none, and nearly all is not all.
  const least = 0.5 * 10 ** -digits;
  if (share > 0 && share * 100 < least) return `<${decimal(2 * least, digits)}%`;
  if (share < 1 && share * 100 > 100 - least) return `>${decimal(100 - 2 * least, digits)}%`;
  return `${decimal(share * 100, digits)}%`;
}

export function signed(value: number, digits: number): string {
  const text = decimal(value, digits);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** "3.1% (2.8% to 3.5%)", or the mean alone when no draw differed. */
export function withInterval({ mean, low, high }: Interval, format: (value: number) => string): string {
  return low === high && low === mean ? format(mean) : `${format(mean)} (${format(low)} to ${format(high)})`;
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${decimal(count)} ${count === 1 ? one : many}`;
}

export function ordinal(count: number): string {
  const teen = count % 100 >= 11 && count % 100 <= 13;
  return `${count}${(!teen && ['th', 'st', 'nd', 'rd'][count % 10]) || 'th'}`;
}

export function duration(seconds: number): string {
  if (seconds < 90) return plural(Math.max(1, Math.round(seconds)), 'second');
  return seconds < 5400 ? plural(Math.round(seconds / 60), 'minute') : `${decimal(seconds / 3600, 1)} hours`;
}
