import type { Attribute, Market, Schools, TextAttribute } from './market';

const UNACCENTED: Record<string, string> = { ø: 'o', ł: 'l', đ: 'd', ı: 'i', ß: 'ss', æ: 'ae', œ: 'oe' };
const BREAKS = /[\s.,'’‘´`"“”‐–—-]+/g;

/** Marks beyond those of Latin letters, as in Hindi and Thai, are letters in their own right. */
function unaccented(text: string): string {
  if (!/[^ -~\p{Cc}]/u.test(text)) return text;
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[øłđıßæœ]/g, (letter) => UNACCENTED[letter]);
}

/** A name without what people write differently: capitals, accents, spaces and punctuation. 1-12 is still not 11-2. */
export function folded(name: string): string {
  const text = unaccented(name.toLowerCase());
  return text.replace(BREAKS, (gap, at: number) => (/\d\d/.test(text[at - 1] + text[at + gap.length]) ? '-' : ''));
}

/** Whether a text is words and not a code, in which every character may count. */
export function isWords(text: string): boolean {
  return /\p{L}{3}|\p{Lo}{2}/u.test(text);
}

interface Named {
  attributes: Attribute[];
  namedBy?: string[];
}

/** The name of each student or school, or an empty text. Undefined where the data has no names. */
export function namesOf({ attributes, namedBy = [] }: Named): ((index: number) => string) | undefined {
  const parts = namedBy.flatMap((name) =>
    attributes.filter((one): one is TextAttribute => one.name === name && one.kind === 'text'),
  );
  if (parts.length === 0) return undefined;
  return (index) => parts.flatMap(({ levels, codes }) => levels[codes[index]] ?? []).join(' ');
}

/** A school's name with its id, or the id alone. */
export function withName(id: string, name: string | undefined): string {
  return name && name !== id ? `${name} (${id})` : id;
}

/** A test for the words of a search, in any order and however they are capitalised or accented. */
export function searchFor(search: string): (...texts: (string | undefined)[]) => boolean {
  const words = search
    .split(/[\s,]+/)
    .map(folded)
    .filter(Boolean);
  return (...texts) => {
    if (words.length === 0) return true;
    const own = folded(texts.join('\0'));
    return words.every((word) => own.includes(word));
  };
}

/** Finds the schools that a text could mean: by id, else by name. More than one means that it cannot be told. */
export class SchoolFinder {
  private readonly byId: Map<string, number>;
  private readonly byName = new Map<string, number[]>();
  private readonly byFolded = new Map<string, number[]>();

  constructor(
    readonly ids: string[],
    readonly nameOf?: (school: number) => string,
  ) {
    this.byId = new Map(ids.map((id, school) => [id, school]));
    const note = (index: Map<string, number[]>, key: string, school: number): void => {
      const known = index.get(key);
      if (!known) index.set(key, [school]);
      else if (known.at(-1) !== school) known.push(school);
    };
    ids.forEach((id, school) => {
      const name = nameOf?.(school);
      if (name) note(this.byName, name, school);
      for (const one of [name, isWords(id) && id]) if (one && folded(one)) note(this.byFolded, folded(one), school);
    });
  }

  all(text: string): number[] {
    const school = this.byId.get(text);
    return school === undefined ? (this.byName.get(text) ?? this.byFolded.get(folded(text)) ?? []) : [school];
  }

  one(text: string): number | undefined {
    const found = this.all(text);
    return found.length === 1 ? found[0] : undefined;
  }

  /** Every folded name, with the schools that have it. */
  spellings(): ReadonlyMap<string, number[]> {
    return this.byFolded;
  }
}

const finders = new WeakMap<Schools, SchoolFinder>();

/** A school that a scenario opens is a copy of another, and must not answer to that one's name. */
export function finderOf({ schools, basis }: Market): SchoolFinder {
  const finder = finders.get(schools) ?? new SchoolFinder(schools.ids, namesOf(basis?.schools ?? schools));
  finders.set(schools, finder);
  return finder;
}
