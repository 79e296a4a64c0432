import type { Figure } from './cells';

// One locale for the window, the main process and its workers. It decides how numbers and dates are written, apart
// from the language of the words. Digits stay Latin.

export interface Locale {
  tag: string;
  /** The decimal mark, and what separates thousands. */
  point: string;
  group: string;
}

const FALLBACK = 'en-GB';
const formats = new Map<string, Intl.NumberFormat>();

/** The reports' font lacks the narrow no-break space. */
const printable = (text: string): string => text.replaceAll('\u202f', '\u00a0').replace(/\p{Cf}/gu, '');

function localeOf(tag: string): Locale {
  const parts = new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).formatToParts(1234567.5);
  const mark = (kind: string): string => printable(parts.find(({ type }) => type === kind)?.value ?? '');
  return { tag, point: mark('decimal'), group: mark('group') };
}

let current = localeOf(FALLBACK);

export function locale(): Locale {
  return current;
}

/** Takes a tag such as `cs-CZ` or `cs_CZ.UTF-8`. One that names no known locale changes nothing. */
export function setLocale(given: string | undefined): void {
  try {
    const [tag] = Intl.NumberFormat.supportedLocalesOf(given?.replace(/[.@].*/, '').replaceAll('_', '-'));
    if (!tag || tag === current.tag) return;
    current = localeOf(tag);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

/** What rounds to zero has no sign. */
function localNumber(value: number, digits: number, tag: string): string {
  let format = formats.get(`${tag} ${digits}`);
  if (!format) {
    const places = { minimumFractionDigits: digits, maximumFractionDigits: digits };
    format = new Intl.NumberFormat(tag, { ...places, signDisplay: 'negative', numberingSystem: 'latn' });
    formats.set(`${tag} ${digits}`, format);
  }
  return printable(format.format(value));
}

/** With thousands separators and a true minus sign. */
export function writeFigure({ value, digits, as, signed }: Figure, tag: string): string {
  const [scaled, unit] = [as ? 100 * value : value, as === 'percent' ? '%' : ''];
  if (digits === undefined) {
    const point = localNumber(0.5, 1, tag)[1];
    return (
      String(Number(scaled.toPrecision(12)))
        .replace('-', '−')
        .replace('.', point) + unit
    );
  }
  // A few children are not none, and nearly all is not all.
  const least = 0.5 * 10 ** -digits;
  if (unit && value > 0 && scaled < least) return `<${localNumber(2 * least, digits, tag)}%`;
  if (unit && value < 1 && scaled > 100 - least) return `>${localNumber(100 - 2 * least, digits, tag)}%`;
  const text = localNumber(scaled, digits, tag).replace('-', '−');
  return `${signed && value > 0 && /[1-9]/.test(text) ? '+' : ''}${text}${unit}`;
}

export function localDate(time: Date | number | string, style: Intl.DateTimeFormatOptions, tag = current.tag): string {
  return printable(new Date(time).toLocaleString(tag, { ...style, numberingSystem: 'latn' }));
}
