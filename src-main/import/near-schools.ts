import type { Fix, Respelling } from '@shared/market/input/data-problems';
import { folded, withName, type SchoolFinder } from '@shared/market/names';
import { msg, type Text } from '@shared/text/message';
import { distance } from 'fastest-levenshtein';
import { rowCounts, type Column } from './table';

const [MOST_VALUES, MOST_OPTIONS] = [200, 30];
/** Each value is compared with every school, so a country gets fewer at a time. */
const MOST_COMPARISONS = 400_000;
/** As a share of a name's letters. */
const NEAR = 0.3;

/** From 0 for the same to 1. "Oakfield" is near "Oakfield Primary School", but "School 12" is not "School 13". */
function farness(a: string, b: string): number {
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  const edits = distance(a, b) / Math.max(1, longer.length);
  if (a.replace(/\D/g, '') !== b.replace(/\D/g, '')) return Math.max(edits, 2 * NEAR);
  return shorter.length > 3 && longer.includes(shorter) ? Math.min(edits, NEAR) : edits;
}

/** The schools that a text which names none may have meant. */
export function nearSchools(finder: SchoolFinder, text: string): Pick<Respelling, 'options' | 'likely'> {
  const [wanted, best] = [folded(text), new Map<number, number>()];
  for (const [spelling, schools] of finder.spellings()) {
    const far = farness(wanted, spelling);
    for (const school of schools) best.set(school, Math.min(far, best.get(school) ?? 1));
  }
  const ranked = [...best].sort((a, b) => a[1] - b[1]).slice(0, MOST_OPTIONS);
  const options = ranked.map(([school]) => {
    const [id, name] = [finder.ids[school], finder.nameOf?.(school)];
    // A name reads better in the prepared rows, where it is that school's alone.
    return {
      value: name && finder.one(name) === school ? name : id,
      label: withName(id, name),
    };
  });
  return { options, likely: ranked[0]?.[1] <= NEAR && !(ranked[1]?.[1] <= ranked[0][1]) };
}

/** Offers schools for some of a column's texts, the commonest first. There is none to offer where schools have only codes. */
export function matchFix(finder: SchoolFinder, column: Column, codes: number[]): Fix | undefined {
  if (finder.spellings().size === 0) return undefined;
  const counts = rowCounts(column);
  const values = codes
    .toSorted((a, b) => counts[b] - counts[a])
    .slice(0, Math.min(MOST_VALUES, Math.ceil(MOST_COMPARISONS / finder.spellings().size)))
    .map((code) => ({ from: column.texts[code], rows: counts[code], ...nearSchools(finder, column.texts[code]) }));
  return { label: msg('import.matchThemSchools'), respell: { column: column.name, values } };
}

/** `Did you mean "x"? `, where the fix has a likely school for a text. */
export function likelySchool(fix: Fix | undefined, text: string): Text {
  const found = fix?.respell?.values.find(({ from, likely }) => likely && from === text);
  return found ? msg('import.didYouMean', { option: found.options[0].value }) : '';
}
