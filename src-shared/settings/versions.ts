// Compares and merges versions of a study's parts, which are plain JSON with no ids.

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Whatever the order of their keys. A key that is `null` is as good as absent. */
export function same(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => same(item, b[at]));
  if (isRecord(a) && isRecord(b)) return Object.keys({ ...a, ...b }).every((key) => same(a[key], b[key]));
  return (a ?? null) === (b ?? null);
}

/** For each item, the place of its equal among `others`, or -1. No place is given twice. */
export function equalsAmong(others: unknown[], items: unknown[]): number[] {
  const places: number[] = [];
  for (const item of items) places.push(others.findIndex((other, at) => !places.includes(at) && same(other, item)));
  return places;
}

/** For each item of an edited list, where it stood before, or -1 if it is new. */
export function origins(before: unknown[], after: unknown[]): number[] {
  const places = equalsAmong(before, after);
  const gone = [...before.keys()].filter((at) => !places.includes(at));
  // Where as many came as went, they were edited.
  return before.length === after.length ? places.map((at) => (at < 0 ? (gone.shift() ?? -1) : at)) : places;
}

/** A rule has only one key of each pair. */
const RIVALS = [
  ['share', 'seats'],
  ['criteria', 'points'],
];

function mergedLists(base: unknown[], mine: unknown[], theirs: unknown[]): unknown[] {
  const [myOrigins, theirOrigins] = [origins(base, mine), origins(base, theirs)];
  const kept = myOrigins.filter((from) => from >= 0);
  const reordered = kept.some((from, at) => at > 0 && from < kept[at - 1]);
  const [lead, leadOrigins, other, otherOrigins] = reordered
    ? [mine, myOrigins, theirs, theirOrigins]
    : [theirs, theirOrigins, mine, myOrigins];
  const all = leadOrigins.flatMap((from, at) => {
    if (from < 0) return [{ from, item: lead[at] }];
    const [my, their] = [mine[myOrigins.indexOf(from)], theirs[theirOrigins.indexOf(from)]];
    if (my === undefined || (their === undefined && same(my, base[from]))) return [];
    return [{ from, item: merged(base[from], my, their ?? my) }];
  });
  otherOrigins.forEach((from, at) => {
    const editedHere = other === mine && from >= 0 && !theirOrigins.includes(from) && !same(mine[at], base[from]);
    if (!editedHere && (from >= 0 || all.some(({ item }) => same(item, other[at])))) return;
    // It goes before the item that it stood before.
    const next = all.findIndex((one) => one.from >= 0 && otherOrigins.slice(at + 1).includes(one.from));
    all.splice(next < 0 ? all.length : next, 0, { from: -1, item: other[at] });
  });
  return all.map(({ item }) => item);
}

/** Two edits of `base` in one. Where both changed the same thing, `mine` stands. */
export function merged<T>(base: T, mine: T, theirs: T): T {
  if (same(base, mine)) return theirs;
  if (same(base, theirs)) return mine;
  if (Array.isArray(base) && Array.isArray(mine) && Array.isArray(theirs) && base.every(isRecord))
    return mergedLists(base, mine, theirs) as T;
  if (!isRecord(base) || !isRecord(mine) || !isRecord(theirs)) return mine;
  const keys = Object.keys({ ...mine, ...theirs });
  const all = Object.fromEntries(keys.map((key) => [key, merged(base[key], mine[key], theirs[key])]));
  for (const pair of RIVALS)
    if (pair.every((key) => all[key] !== undefined)) for (const key of pair) all[key] = mine[key];
  return all as T;
}
