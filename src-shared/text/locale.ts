// One locale for the window, the main process and its workers, so that a figure that one writes another can read.
// It decides how numbers and dates are written. The words stay English, and the digits Latin.

export interface Locale {
  tag: string;
  /** The decimal mark, and what separates thousands. */
  point: string;
  group: string;
}

const FALLBACK = 'en-GB';
const formats = new Map<number, Intl.NumberFormat>();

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
    formats.clear();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

/** What rounds to zero has no sign. */
export function localNumber(value: number, digits: number): string {
  let format = formats.get(digits);
  if (!format) {
    const places = { minimumFractionDigits: digits, maximumFractionDigits: digits };
    format = new Intl.NumberFormat(current.tag, { ...places, signDisplay: 'negative', numberingSystem: 'latn' });
    formats.set(digits, format);
  }
  return printable(format.format(value));
}

export function localDate(time: Date | number | string, style: Intl.DateTimeFormatOptions): string {
  return printable(new Date(time).toLocaleString(current.tag, { ...style, numberingSystem: 'latn' }));
}

/** A figure that was written in this locale, as it would be in English. */
export function inEnglish(figure: string): string {
  const { point, group } = current;
  // A mark that this locale never writes makes it something other than a figure.
  return figure.replace(/[.,'’\u00a0]/g, (mark) => (mark === point ? '.' : mark === group ? ',' : '?'));
}
