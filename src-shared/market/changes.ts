import { msg, type Text } from '../text/message';
import type { Attribute, Market, SchoolRows, Schools, Students } from './market';

const EXAMPLES = 5;

type Side = Students | Schools;
/** Something that each student or school has, in a form that can be compared between two markets. */
type Reader = (index: number) => string | number | undefined;

function change(what: Text, ids: Text[], holds: (index: number) => boolean): DataChange[] {
  const found: DataChange = { what, count: 0, examples: [] };
  for (let at = 0; at < ids.length; at++) if (holds(at) && found.count++ < EXAMPLES) found.examples.push(ids[at]);
  return found.count > 0 ? [found] : [];
}

/** Where each of some ids stands among others, or -1. */
function positionsIn(others: string[], ids: string[]): Int32Array {
  let index: Map<string, number> | undefined;
  return new Int32Array(ids.length).map((_, at) =>
    others[at] === ids[at] ? at : ((index ??= new Map(others.map((id, place) => [id, place]))).get(ids[at]) ?? -1),
  );
}

function valuesOf(attribute: Attribute): Reader {
  return attribute.kind === 'text' ? (at) => attribute.levels[attribute.codes[at]] : (at) => attribute.values[at];
}

const OWN_COLUMNS = {
  lat: msg('market.latitudeColumn'),
  lon: msg('market.longitudeColumn'),
  assigned: msg('market.actualSchool'),
  lottery: msg('market.lotteryNumber'),
};

function columnsOf(side: Side, { schools }: Market): Map<Text, Reader> {
  const { assigned, lottery, coordinates } = side as Students;
  const columns = new Map<Text, Reader>(side.attributes.map((one) => [`“${one.name}”`, valuesOf(one)]));
  if (coordinates)
    columns.set(OWN_COLUMNS.lat, valuesOf(coordinates.lat)).set(OWN_COLUMNS.lon, valuesOf(coordinates.lon));
  if (assigned) columns.set(OWN_COLUMNS.assigned, (at) => schools.ids[assigned[at]]);
  if (lottery) columns.set(OWN_COLUMNS.lottery, (at) => lottery[at]);
  return columns;
}

function sideChanges(key: 'students' | 'schools', before: Market, after: Market, from: Int32Array): DataChange[] {
  const title = key === 'students' ? msg('market.students') : msg('market.schools');
  const [old, now] = [columnsOf(before[key], before), columnsOf(after[key], after)];
  const kept = new Uint8Array(before[key].ids.length);
  for (const at of from) if (at >= 0) kept[at] = 1;
  const [oldNames, names] = [[...old.keys()], [...now.keys()]];
  return [
    ...change(msg('market.added', { title }), after[key].ids, (at) => from[at] < 0),
    ...change(msg('market.removed', { title }), before[key].ids, (at) => !kept[at]),
    ...change(msg('market.columnsAdded', { key }), names, (at) => !old.has(names[at])),
    ...change(msg('market.columnsRemoved', { key }), oldNames, (at) => !now.has(oldNames[at])),
    ...[...now].flatMap(([name, read]) => {
      const earlier = old.get(name);
      const differs = (at: number): boolean => from[at] >= 0 && !Object.is(earlier?.(from[at]), read(at));
      return earlier ? change(msg('market.another', { title, name }), after[key].ids, differs) : [];
    }),
  ];
}

type Rows = SchoolRows & { values?: Float64Array };

/** Whether a student's row is the same in both. A list's order counts. Priorities follow the order of the schools table. */
function sameRow(old: Rows, was: number, now: Rows, is: number, schoolFrom: Int32Array): boolean {
  const [start, first, length] = [old.offsets[was], now.offsets[is], now.offsets[is + 1] - now.offsets[is]];
  if (old.offsets[was + 1] - start !== length) return false;
  for (let k = 0; k < length; k++) {
    const school = schoolFrom[now.schools[first + k]];
    const moved = now.values && old.schools[start + k] !== school;
    const at = start + (moved ? old.schools.subarray(start, start + length).indexOf(school) : k);
    if (at < start || old.schools[at] !== school || old.values?.[at] !== now.values?.[first + k]) return false;
  }
  return true;
}

const OTHER_TABLES = {
  lists: msg('market.choicesTable'),
  priorities: msg('market.prioritiesTable'),
  survey: msg('market.surveyAnswers'),
} as const;

/** How the students, schools, lists and priorities of one market differ from another's, by id. */
export function changesBetween(before: Market, after: Market): DataChange[] {
  const from = positionsIn(before.students.ids, after.students.ids);
  const schoolFrom = positionsIn(before.schools.ids, after.schools.ids);
  const rows = (['lists', 'priorities', 'survey'] as const).flatMap((key) => {
    const [old, now, name] = [before[key], after[key], OTHER_TABLES[key]];
    if (!old || !now) return change(msg('market.tablesAddedRemoved', { ifAdded: !!now }), [name], () => old !== now);
    const differs = (at: number): boolean => from[at] >= 0 && !sameRow(old, from[at], now, at, schoolFrom);
    return change(msg('market.studentsName', { name }), after.students.ids, differs);
  });
  return [
    ...sideChanges('students', before, after, from),
    ...rows,
    ...sideChanges('schools', before, after, schoolFrom),
  ];
}

/** One way in which newly imported data differs from what it replaced. */
export interface DataChange {
  what: Text;
  count: number;
  /** The first few that it concerns. These may be pupils' ids, so they are for the window alone. */
  examples: Text[];
}
