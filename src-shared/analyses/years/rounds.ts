import { quoteName } from '../../market/formula/parse';
import {
  mappedColumns,
  sourcesOf,
  TABLE_NAMES,
  type DataSpec,
  type TableName,
  type TableSpec,
} from '../../market/input/data-spec';
import type { SourceSpec } from '../../market/input/source-spec';
import type { Market, Schools } from '../../market/market';
import { folded, namesOf } from '../../market/names';
import { areasOf, type Areas } from '../../policy/outcomes/areas';
import { didYouMean, InputError, within } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import type { Job } from '../job';
import type { Plan } from '../plan';
import type { RoundSpec } from '../round-spec';

/** They say nothing of a year's pupils, so a round that leaves one out shares the study's. */
export const SHARED_TABLES: TableName[] = ['schools', 'areas', 'travel'];
/** In degrees: about 50 m. */
const SAME_SITE = 0.00045;

export interface SchoolMatch {
  /** For each school of the round: its place in the study's own data, or -1. */
  twins: Int32Array;
  /** Where its id changed: what showed that it is the same school. */
  by: ('stated' | 'name' | 'site' | undefined)[];
}

export interface OtherRound extends SchoolMatch {
  name: string;
  market: Market;
}

export function roundSources(round: RoundSpec | undefined): SourceSpec[] {
  return Object.values(round?.data ?? {}).flatMap((table) => (table ? sourcesOf(table) : []));
}

export function roundNamed({ rounds = {} }: Plan, name: string): RoundSpec {
  if (Object.hasOwn(rounds, name)) return rounds[name];
  const remedy = msg('years.addYearsFiles', { guess: didYouMean(name, Object.keys(rounds)) });
  throw new InputError({ code: 'bad-study', cause: msg('years.thereNoRound', { name }), remedy });
}

/** The year that a round's name starts with, such as 2018 for "2018-19". */
export function yearOfRound(name: string): number | undefined {
  const year = /^(19|20|21)\d\d(?!\d)/.exec(name)?.[0];
  return year === undefined ? undefined : Number(year);
}

/** With `mapped`, a table that is only a file is read as the study's own is. */
function dataOfRound(own: DataSpec, round: DataSpec, mapped: boolean): DataSpec {
  const tableOf = (name: TableName): TableSpec | undefined => {
    const table = round[name];
    if (!table) return SHARED_TABLES.includes(name) ? own[name] : undefined;
    if (!mapped || Object.keys(table).length > 1) return table;
    // These describe one file, not a kind of file.
    return { ...own[name], stack: undefined, encoding: undefined, footerRows: undefined, ...table };
  };
  return JSON.parse(JSON.stringify(Object.fromEntries(TABLE_NAMES.map((name) => [name, tableOf(name)]))));
}

function segmentsOf({ attributes }: Schools): (school: number) => string {
  const segment = attributes.find(({ name }) => name === 'segment');
  return (school) => String(segment?.kind === 'text' ? segment.levels[segment.codes[school]] : segment?.values[school]);
}

/** By what the analyst states, then by id, then by a name or, with no names, a site that only one school has on each side. */
export function matchSchools(own: Schools, other: Schools, sameAs: RoundSpec['sameAs'] = {}): SchoolMatch {
  const twins = new Int32Array(other.ids.length).fill(-1);
  const by: SchoolMatch['by'] = other.ids.map(() => undefined);
  const free = new Set(own.ids.keys());
  const open = new Set(other.ids.keys());
  const join = (school: number, twin: number, how?: SchoolMatch['by'][number]): void => {
    [twins[school], by[school]] = [twin, own.ids[twin] === other.ids[school] ? undefined : how];
    free.delete(twin);
    open.delete(school);
  };
  for (const [id, twinId] of Object.entries(sameAs)) {
    const [school, twin] = [other.ids.indexOf(id), twinId === null ? -1 : own.ids.indexOf(twinId)];
    const refuse = (cause: Text, remedy: Text): never => {
      throw new InputError({ code: 'unknown-school', cause, remedy });
    };
    if (school < 0) refuse(msg('years.sameasNamesWhich', { id }), msg('years.useIdFrom'));
    if (twinId !== null && !free.has(twin))
      refuse(msg('years.sameasNamesWhichNot', { twinId }), msg('years.useEachId'));
    join(school, twin, twinId === null ? undefined : 'stated');
  }
  const byId = new Map(own.ids.map((id, school) => [id, school]));
  for (const school of [...open])
    if (free.has(byId.get(other.ids[school]) ?? -1)) join(school, byId.get(other.ids[school])!);

  const [names, otherNames, homes, sites] = [namesOf(own), namesOf(other), own.coordinates, other.coordinates];
  const [segment, otherSegment] = [own, other].map(segmentsOf);
  const isSame = (school: number, twin: number): boolean => {
    if (segment(twin) !== otherSegment(school)) return false;
    if (names && otherNames) return names(twin) !== '' && folded(names(twin)) === folded(otherNames(school));
    if (!homes || !sites) return false;
    return (
      Math.hypot(homes.lat.values[twin] - sites.lat.values[school], homes.lon.values[twin] - sites.lon.values[school]) <
      SAME_SITE
    );
  };
  const pairs = [...open].flatMap((school) =>
    [...free].filter((twin) => isSame(school, twin)).map((twin) => [school, twin]),
  );
  for (const [school, twin] of pairs)
    if (pairs.filter((pair) => pair[0] === school || pair[1] === twin).length === 1)
      join(school, twin, names && otherNames ? 'name' : 'site');
  return { twins, by };
}

export async function readRound(
  { market: own, study, read }: Pick<Job, 'market' | 'study' | 'read'>,
  name: string,
): Promise<OtherRound> {
  const round = roundNamed(study, name);
  const [mapped, plain] = [true, false].map((reuse) => dataOfRound(study.data, round.data, reuse));
  const market = await read.market(mapped).catch((error) => {
    if (!(error instanceof InputError) || JSON.stringify(mapped) === JSON.stringify(plain)) throw error;
    // Files whose columns are named after their roles need no mapping.
    return read.market(plain).catch(() => Promise.reject(error));
  });
  const match = within(`rounds.${name}.sameAs`, () => matchSchools(own.schools, market.schools, round.sameAs));
  if (match.twins.every((twin) => twin < 0))
    throw new InputError({
      code: 'unknown-school',
      place: { key: `rounds.${name}` },
      cause: msg('years.roundNoSchool', { name }),
      remedy: msg('years.checkFilesSay'),
    });
  return { name, market, ...match };
}

/** Each student's area as text, where the data has areas. */
export function studentAreas(market: Market, { data }: Pick<Plan, 'data'>): Areas | undefined {
  const names = [data.students ? mappedColumns(data.students, 'area') : [], 'area']
    .flat()
    .map((name) => name.toLowerCase());
  const attribute = names.flatMap((name) =>
    market.students.attributes.filter((one) => one.name.toLowerCase() === name),
  )[0];
  if (!attribute) return undefined;
  const areas = areasOf(market, `student.${quoteName(attribute.name)}`)!;
  if (attribute.kind === 'text') return areas;
  // Areas numbered 0 and 1 are not answers to a question.
  return { ...areas, names: areas.names.map((_, area) => String(attribute.values[areas.partOf.indexOf(area)])) };
}

/** Lets `007` find the area that was read as the number 7. */
export function areaKey(name: string): string {
  return name !== '' && Number.isFinite(Number(name)) ? String(Number(name)) : name.toLowerCase();
}
