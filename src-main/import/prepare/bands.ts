import { pupils } from '@shared/text/cells';
import { msg } from '@shared/text/message';
import { markFor, parseNumber } from '../cells/numbers';
import { columnNamed, numberColumn, withColumn } from '../columns';
import { problemsAt, refuse, type Explanation } from '../problems';
import { isBlank, type Column } from '../table';
import type { StepFunction } from './context';

const NUMBER = /(\d+(?:[.,' \u202f]\d{3}(?!\d))*(?:[.,]\d+)?) ?(k\b)?/gi;
const BELOW = /[<≤]|\b(under|below|less|fewer|up to|at most|menos|menor|hasta|moins|jusqu|inf[eé]rieur)/i;
const ABOVE = /[>≥+]|\b(over|above|more|greater|and up|at least|m[aá]s|mayor|desde|sobre|plus|sup[eé]rieur)/i;
/** Wording that these rules would misread: a negative number, a denial, or a multiplier in words. */
const UNSAFE = /(^|[a-z(<>] ?)[-−]\d|(?<!\p{L})(not?|mil+(ions?|ones|e)?|thousands?|m)(?!\p{L})/iu;

function numbersOf(text: string): { written: string; thousands: boolean }[] {
  return Array.from(text.matchAll(NUMBER), ([, written, k]) => ({ written, thousands: k !== undefined }));
}

/** A band's ends, with an infinite one where it is open. */
function endsOf(text: string, mark: '.' | ','): [number, number] | undefined {
  const found = numbersOf(text);
  if (UNSAFE.test(text.replace(/k ?-/gi, ' to ')) || found.length === 0 || found.length > 2) return undefined;
  // In "10-20k" the k serves both ends.
  const [low, high] = found.map(({ written, thousands }, at) => {
    const value = parseNumber(written, mark);
    const shared = at === 0 && found[1]?.thousands && value < parseNumber(found[1].written, mark);
    return thousands || shared ? 1000 * value : value;
  });
  if (found.length === 2) return low <= high ? [low, high] : undefined;
  if (Number.isNaN(low) || (BELOW.test(text) && ABOVE.test(text))) return undefined;
  if (BELOW.test(text) || ABOVE.test(text)) return BELOW.test(text) ? [-Infinity, low] : [low, Infinity];
  return /\p{L}{2}/u.test(text) ? undefined : [low, low];
}

export const midpoints: StepFunction<'midpoints'> = (table, step) => {
  const column = columnNamed(table, step.column);
  const { bottom = 0, top } = step;
  const inside = column.texts.filter((_, code) => Number.isNaN(column.values?.[code] ?? NaN)).flatMap(numbersOf);
  const written: Column = { ...column, values: undefined, texts: inside.map((one) => one.written) };
  const mark = markFor(written);
  const file = column.spelling?.file ?? table.file;
  const trouble = new Map<number, Explanation>();
  const middles = column.texts.map((text, code) => {
    const known = column.values?.[code] ?? NaN;
    if (isBlank(text) || !Number.isNaN(known)) return known;
    const [low, high] = endsOf(text, mark ?? '.') ?? [NaN, NaN];
    const [from, to] = [low === -Infinity ? bottom : low, high === Infinity ? (top ?? NaN) : high];
    if (!mark && /\d[.,]\d/.test(text)) {
      trouble.set(code, [
        msg('import.couldDecimalMark', { text }),
        msg('import.chooseDecimalMark'),
        { label: msg('import.decimalsFollowPoint'), source: { file, decimal: '.' } },
        { label: msg('import.decimalsFollowComma'), source: { file, decimal: ',' } },
      ]);
    } else if (high === Infinity && !(from <= to))
      trouble.set(code, [msg('import.bandNoUpper', { text }), msg('import.sayWhereEnds', { low })]);
    else if (!(from <= to))
      trouble.set(code, [msg('import.cannotReadBand', { text }), msg('import.recodeNumberBlank')]);
    return (from + to) / 2;
  });
  const rows = [...trouble.keys()].slice(0, 100).map((code) => column.codes.indexOf(code));
  refuse(problemsAt(table, 'bad-band', rows, column, (row) => trouble.get(column.codes[row]) as Explanation));
  const values = Float64Array.from(column.codes, (code) => middles[code]);
  const outcome = msg('import.bandBandsReplaced', {
    bands: pupils(middles.filter((middle) => !Number.isNaN(middle)).length),
  });
  return {
    table: withColumn(table, { ...numberColumn(step.as ?? column.name, values), origin: column.origin }),
    outcome,
  };
};
