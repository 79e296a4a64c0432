import { readAnswers } from '@shared/market/formula/yes-no';
import { isBlank, rowCounts, type Column } from '../table';

const MOST_SPELLINGS = 40;
/** Of the rows with a value. The rest are such things as "unknown", and slips of the hand. */
const LEAST_SHARE = 0.8;

export interface Answers {
  /** One a text: 1, 0, or NaN for a blank or anything else. */
  values: number[];
  /** The commonest way of writing no, and of writing yes. */
  usual: (string | undefined)[];
}

/** A column's yeses and noes, if it is that kind of column. With no yes, N, NE and NO are as likely compass points. */
export function answersIn(column: Column): Answers | undefined {
  const { texts } = column;
  if (texts.length > MOST_SPELLINGS || !texts.some((text) => /\p{L}/u.test(text) && !isBlank(text))) return undefined;
  const values = readAnswers(texts);
  if (!values.includes(1)) return undefined;
  const counts = rowCounts(column);
  const rowsThat = (holds: (code: number) => boolean): number =>
    counts.reduce((sum, count, code) => sum + (holds(code) ? count : 0), 0);
  const [answered, filled] = [rowsThat((code) => values[code] >= 0), rowsThat((code) => !isBlank(texts[code]))];
  if (answered < LEAST_SHARE * filled) return undefined;
  // A word goes before a letter, since F alone would no longer be known for false.
  const isWord = (code: number): number => Number(texts[code].length > 1);
  const commonest = [...texts.keys()].sort((a, b) => isWord(b) - isWord(a) || counts[b] - counts[a]);
  const usual = [0, 1].map((answer) => texts[commonest.find((code) => values[code] === answer) ?? -1]);
  return { values, usual };
}
