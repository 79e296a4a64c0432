import type { Step } from '@shared/market/input/step-spec';
import { answersIn } from '../cells/answers';
import { isBlank, rowCounts, type Column } from '../table';

/** A column of the choices, and the column of the schools that says the same, once any step has been taken. */
export interface KeyPart {
  ours: Column;
  theirs: Column;
  /** Each of their texts as the choices write it. */
  spelt: string[];
  step?: Step;
}

export interface Key {
  parts: KeyPart[];
  /** Each school row's key. */
  ofSchools: string[];
  /** The share of the choices that it finds among the schools. */
  found: number;
}

const LEAST_FOUND = 0.9;
const MOST_COLUMNS = 60;

/** Such as the "izo_" of "izo_000638242". */
function sharedPrefix(texts: string[]): string {
  const filled = texts.filter((text) => !isBlank(text));
  const prefix = /^\D+(?=\d)/.exec(filled[0] ?? '')?.[0] ?? '';
  return filled.length > 1 && filled.every((text) => text.startsWith(prefix)) ? prefix : '';
}

/** The ways in which a column of the schools could be made to read like one of the choices, the plainest first. */
function spellings(ours: Column, theirs: Column): KeyPart[] {
  const { name: column, texts } = theirs;
  const ways: KeyPart[] = [{ ours, theirs, spelt: texts }];
  const find = sharedPrefix(texts);
  if (find)
    ways.push({
      ours,
      theirs,
      spelt: texts.map((text) => text.replaceAll(find, '')),
      step: { step: 'replace', column, find },
    });
  const [usual, answers] = [answersIn(ours)?.usual, answersIn(theirs)?.values];
  if (usual && answers) {
    const spelt = texts.map((text, code) => usual[isBlank(text) ? 0 : answers[code]] ?? text);
    const values = Object.fromEntries(
      texts.flatMap((text, code) => (text === spelt[code] ? [] : [[text, spelt[code]]])),
    );
    ways.push({ ours, theirs, spelt, step: { step: 'recode', column, values } });
  }
  return ways;
}

function covers({ ours, spelt }: KeyPart): boolean {
  const [known, counts] = [new Set(spelt), rowCounts(ours)];
  let [found, all] = [0, 0];
  ours.texts.forEach((text, code) => {
    if (isBlank(text)) return;
    all += counts[code];
    if (known.has(text)) found += counts[code];
  });
  return all > 0 && found >= LEAST_FOUND * all;
}

function keyFrom(parts: KeyPart[]): Key {
  const [{ ours: first, theirs }] = parts;
  const ofSchools = Array.from(theirs.codes, (_, row) =>
    parts.map((part) => part.spelt[part.theirs.codes[row]]).join('\0'),
  );
  const known = new Set(ofSchools);
  const listed = [...first.codes.keys()].filter((row) => !isBlank(first.texts[first.codes[row]]));
  const found = listed.filter((row) => known.has(parts.map(({ ours }) => ours.texts[ours.codes[row]]).join('\0')));
  return { parts, ofSchools, found: found.length / listed.length };
}

/** The columns that together tell which row of the schools a choice means. Each must tell more rows apart, and lose few choices. */
export function findKey(ofChoices: Column[], ofSchools: Column[]): Key | undefined {
  const pairs = ofChoices
    .slice(0, MOST_COLUMNS)
    .filter(({ texts }) => texts.length > 1)
    .toSorted((a, b) => b.texts.length - a.texts.length)
    .flatMap((ours) =>
      ofSchools.slice(0, MOST_COLUMNS).flatMap((theirs) => spellings(ours, theirs).find(covers) ?? []),
    );
  const distinct = ({ ofSchools: keys }: Key): number => new Set(keys).size;
  let key: Key | undefined;
  for (const part of pairs) {
    if (key?.parts.some(({ ours, theirs }) => ours === part.ours || theirs === part.theirs)) continue;
    const longer = keyFrom([...(key?.parts ?? []), part]);
    if (!key || (longer.found >= 0.98 * key.found && distinct(longer) > distinct(key))) key = longer;
  }
  return key && 2 * distinct(key) > key.ofSchools.length ? key : undefined;
}
