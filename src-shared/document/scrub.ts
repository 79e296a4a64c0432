import type { Privacy } from './privacy';

// Warnings and the record of preparation are written for the analyst, with exact counts and row numbers, and are
// saved as text. A report gets them through here.

const NOUNS =
  'students?|pupils?|famil(?:y|ies)|applica(?:nt|tion)s?|rows?|lists?|choices?|entr(?:y|ies)|values?|(?:blank )?cells?|cases?|pairs?(?= of a student)';
/** A saved warning keeps the separators of the locale in which it was written, so all are known here. */
const MARK = String.raw`[,.'’\u00a0]`;
const NUMBER = String.raw`(?:[1-9]\d{0,2}(?:${MARK}\d{2})*(?:${MARK}\d{3})+|\d+)`;
const COUNT = new RegExp(
  String.raw`(?:\bthe )?(?<![\w.,]|\d${MARK})(${NUMBER})(?: of (${NUMBER}))? (${NOUNS})\b(?: (is|has|was|names|lists)\b)?`,
  'g',
);
const BARE_COUNT = new RegExp(String.raw`(?<=(?:For|Of those,|;|merged into) )${NUMBER}(?=, | had | left )`, 'g');
const ROW_NUMBERS = /, first at row \d+| \([^()]*, row [\d, ]+(?:and others)?\)/g;
/** What some pupils' cells say, which could be anything. */
const CELL_TEXTS = / \(written ".*?(?:"|\d more)\)(?=\. )/gs;
const QUOTED = /("[^"]*"|“[^”]*”)/;
const PLURAL_VERBS: Record<string, string> = { is: 'are', has: 'have', was: 'were', names: 'name', lists: 'list' };

const numberIn = (text: string): number => Number(text.replace(/\D/g, ''));

/** `students` is how many there are in all, since nearly all of them gives away the rest. */
export function scrub(text: string, privacy: Privacy, students: number): string {
  const few = `fewer than ${privacy.threshold}`;
  const counted = (whole: string, count: string, of: string | undefined, noun: string, verb?: string): string => {
    const total = of === undefined ? (/^(student|pupil|row|list)/.test(noun) ? students : undefined) : numberIn(of);
    const small = privacy.small(numberIn(count));
    if (!small && !(total !== undefined && privacy.small(total - numberIn(count)))) return whole;
    const many = noun.endsWith('s') ? noun : `${noun.replace(/y$/, 'ie')}s`;
    return `${small ? few : 'all but a few'} ${many}${verb ? ` ${PLURAL_VERBS[verb]}` : ''}`;
  };
  return text
    .replace(ROW_NUMBERS, '')
    .replace(CELL_TEXTS, (texts) => (privacy.small(1) ? '' : texts))
    .split(QUOTED)
    .map((part, at) =>
      at % 2 === 1
        ? part
        : part.replace(COUNT, counted).replace(BARE_COUNT, (count) => (privacy.small(numberIn(count)) ? few : count)),
    )
    .join('')
    .replace(/(?<=^|\. )(fewer than|all but a few)/g, (start) => start[0].toUpperCase() + start.slice(1));
}
