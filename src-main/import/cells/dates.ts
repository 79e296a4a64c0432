import { decimalYear } from '@shared/market/formula/dates';
import type { Column } from '../table';
import { EVIDENCE } from './numbers';

export type DateOrder = 'day-first' | 'month-first';

/** How each month's name starts in English, Spanish and French. */
const MONTHS = 'jan|ene f[eé][bv] mar a[pbv]r ma[yi] jun|juin jul|juil aug|ago|ao[uû] se[pt] oct nov d[eéi]c'
  .split(' ')
  .map((starts) => new RegExp(`^(?:${starts})`, 'i'));

const TIME = /[ T,]+(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)?(?:Z|([+-]\d\d):?(\d\d))?$/i;
const YEAR_FIRST = /^(\d{4})[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,2})日?$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
const DAY_NAME = /^(\d{1,2})(?:st|nd|rd|th|er)?[-/. ]+(?:de )?(\p{L}{3,})[-/., ]+(?:de )?(\d{4}|\d\d)$/iu;
const NAME_DAY = /^(\p{L}{3,})\.? (\d{1,2})(?:st|nd|rd|th)?,? (\d{4})$/iu;

/** The year before each Japanese era's first. */
const ERAS: Record<string, number> = { 昭和: 1925, 平成: 1988, 令和: 2018 };

/** Chinese and Japanese dates may have wide digits, and count the years of an era. */
function inWesternYears(text: string): string {
  if (!text.includes('年')) return text;
  const year = (_: string, era: string, count: string): string => String(ERAS[era] + (Number(count) || 1));
  return text.normalize('NFKC').replace(/^(昭和|平成|令和)(\d\d?|元)(?=年)/, year);
}

function partsOf(text: string, order: DateOrder): [year: string, month: number, day: string] | undefined {
  const month = (name: string): number => MONTHS.findIndex((starts) => starts.test(name)) + 1;
  let found;
  if ((found = YEAR_FIRST.exec(text))) return [found[1], Number(found[2]), found[3]];
  if ((found = DAY_NAME.exec(text))) return [found[3], month(found[2]), found[1]];
  if ((found = NAME_DAY.exec(text))) return [found[3], month(found[1]), found[2]];
  if (!(found = YEAR_LAST.exec(text))) return undefined;
  return order === 'day-first' ? [found[4], Number(found[3]), found[1]] : [found[4], Number(found[1]), found[3]];
}

/** A date, with any time of day, as a year and the share of it that has passed. NaN if it is not one. */
export function parseDate(written: string, order: DateOrder): number {
  const text = inWesternYears(written);
  if (text.length < 6 || text.length > 45 || !/\d\d/.test(text)) return NaN;
  const time = TIME.exec(text);
  const parts = partsOf(time ? text.slice(0, time.index) : text, order);
  if (!parts) return NaN;
  const [year, month, day] = parts;
  // Two digits are read as Excel reads them.
  const century = year.length > 2 ? 0 : Number(year) < 30 ? 2000 : 1900;
  const [, hour = 0, minute = 0, second = 0, half, zone = '0', zoneMinutes = 0] = time ?? [];
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  if (hours > 24 || Number(minute) > 59) return NaN;
  const ahead = 60 * Number(zone) + (zone.startsWith('-') ? -1 : 1) * Number(zoneMinutes);
  const seconds = 3600 * hours + 60 * (Number(minute) - ahead) + Number(second);
  return decimalYear(century + Number(year), month, Number(day), seconds);
}

/** The order that more of these cells can only be read in. */
function orderShownBy(texts: string[]): DateOrder | undefined {
  let votes = 0;
  for (const text of texts) {
    if (!/^\d\d?[-/.] ?\d\d?[-/.]/.test(text)) continue;
    votes += Number(Number.isNaN(parseDate(text, 'month-first'))) - Number(Number.isNaN(parseDate(text, 'day-first')));
  }
  return votes === 0 ? undefined : votes > 0 ? 'day-first' : 'month-first';
}

export function orderShownIn(columns: Column[]): DateOrder | undefined {
  const orders = new Set(columns.flatMap(({ texts }) => orderShownBy(texts.slice(0, EVIDENCE)) ?? []));
  return orders.size === 1 ? [...orders][0] : undefined;
}

/** The study decides, then the column's own cells, then the other columns. */
export function orderFor({ spelling, texts }: Column): DateOrder | undefined {
  return spelling?.dates ?? orderShownBy(texts) ?? spelling?.shownDates;
}
