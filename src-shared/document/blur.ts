import { confidential, restingOn, type Format } from '../text/cells';
import type { Text } from '../text/message';
import { isSmall, roundCount, type Privacy } from '../text/privacy';

// The order of rows, and whether a sentence is there at all, are settled before the reader is known. They go by counts
// as the usual threshold prints them, so that they tell no more than the figures do.

const USUAL: Privacy = { threshold: 10 };

export const isFew = (count: number): boolean => isSmall(count, USUAL);

/** A count to sort or choose by. All small counts are alike. */
export const blurred = (count: number): number => roundCount(count, USUAL) ?? USUAL.threshold / 2;

/** A sentence whose very wording rests on these counts. Where one is small, only the analyst reads it. */
export function unlessFew(counts: number[], sentence: Text): Text {
  return counts.some(isFew) ? confidential(sentence) : restingOn(counts, sentence);
}

/** A figure from which a count could be worked back, such as a sum of fees. A reader gets it from the rounded count. */
export function fromCount(count: number, write: Format): Text {
  return confidential(write(count), restingOn(count, write(roundCount(count, { threshold: 1 }) ?? count)));
}

/** A mean of whole steps, such as places up a list, would give their sum away. A reader gets it from the rounded sum. */
export function meanOfSteps(students: number, write: Format): Format {
  const round = (count: number): number => Math.sign(count) * blurred(Math.abs(count));
  return (mean) => confidential(write(mean), write(round(mean * students) / round(students) || 0));
}
