const YES = new Set('yes y true t si sí sì verdadero oui vrai ano ja wahr sim x ✓ ✔'.split(' '));
const NO = new Set('no n false f falso non faux ne nein nee nej falsch não nao'.split(' '));

/** 1 or 0 for the usual ways of writing yes and no, and NaN for anything else. */
export function yesOrNo(text: string): number {
  const word = text.toLowerCase().replace(/(?<=\p{L})[.!]$/u, '');
  if (YES.has(word) || /^1([.,]0+)?$/.test(word)) return 1;
  return NO.has(word) || /^0([.,]0+)?$/.test(word) ? 0 : NaN;
}

/**
 * Each of a column's values as 1, 0 or NaN. F and X are also sexes, and S is south, so a lone letter other than Y and N
 * counts only beside the word that it is short for.
 */
export function readAnswers(levels: string[]): number[] {
  const words = levels.filter((level) => level.length > 1 && !Number.isNaN(yesOrNo(level)));
  return levels.map((level) => {
    if (!/^[a-mo-xz]$/i.test(level)) return yesOrNo(level);
    return yesOrNo(words.find((word) => word[0].toLowerCase() === level.toLowerCase()) ?? '');
  });
}

/** Each level as 1 or 0, if all are answers. */
export function answersOf(levels: string[]): number[] | undefined {
  if (levels.some((level) => level.length > 1 && Number.isNaN(yesOrNo(level)))) return undefined;
  const answers = readAnswers(levels);
  return answers.some(Number.isNaN) ? undefined : answers;
}

/** Whether some levels are words for yes and no. */
export function holdsAnswers(levels: string[]): true | undefined {
  return (levels.some((level) => /\D/.test(level)) && answersOf(levels) !== undefined) || undefined;
}
