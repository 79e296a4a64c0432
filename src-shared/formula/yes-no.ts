const YES = new Set(['yes', 'y', 'true', 't', 'si', 'sí', 'verdadero', 'oui', 'vrai', 'ano', 'ja', 'wahr', 'x', '✓']);
const NO = new Set(['no', 'n', 'false', 'f', 'falso', 'non', 'faux', 'ne', 'nein', 'falsch']);

/** 1 or 0 for the usual ways of writing yes and no, and NaN for anything else. */
export function yesOrNo(text: string): number {
  const word = text.toLowerCase();
  if (YES.has(word) || /^1([.,]0+)?$/.test(word)) return 1;
  return NO.has(word) || /^0([.,]0+)?$/.test(word) ? 0 : NaN;
}

/** Each level as 1 or 0, if all are answers. Lone letters count only as Y and N: F and X are also sexes. */
export function answersOf(levels: string[]): number[] | undefined {
  const answers = levels.map((level) => (/^[ftx]$/i.test(level) ? NaN : yesOrNo(level)));
  return answers.some(Number.isNaN) ? undefined : answers;
}
