import type { Market, Schools } from '../../market/market';
import { namesOf } from '../../market/names';
import { firstChoices } from '../../market/statistics';
import type { Warning } from '../../text/errors';
import { msg } from '../../text/message';
import { inEnglish } from '../../text/printer';
import type { Plan } from '../plan';
import { areaKey, studentAreas, yearOfRound, type OtherRound, type SchoolMatch } from './rounds';
import { countsBySchool } from './scores';

export interface SchoolChange {
  /** The first round that shows it. */
  round: string;
  change: 'opened' | 'closed' | 'renumbered';
  school: string;
  name?: string;
  /** Where its id changed: the one before, and what showed that it is the same school. */
  formerly?: string;
  by?: SchoolMatch['by'][number];
}

/** Rows have a figure for each round, in order, or `null` where a round lacks one. */
export interface TrendsResult {
  /** The study's own round has no name unless the study gives its year. */
  rounds: { name: string; students: number; seats?: number }[];
  changes: SchoolChange[];
  /** For each other round: its schools whose id the study's data lacks, and the study's whose id it lacks. */
  unmatched: ({ round: string } & Record<'loose' | 'free', Pick<SchoolChange, 'school' | 'name'>[]>)[];
  schools: { school: string; name?: string; firstChoices: (number | null)[] }[];
  areas: { area: string; applicants: (number | null)[] }[];
  warnings: Warning[];
}

/** By year where the study and every round have one. Otherwise the study's own comes first. */
function inOrder(own: OtherRound, others: OtherRound[]): OtherRound[] {
  const all = [own, ...others];
  return all.every(({ name }) => yearOfRound(name))
    ? all.sort((a, b) => yearOfRound(a.name)! - yearOfRound(b.name)!)
    : all;
}

function lacking(schools: Schools, others: Schools): Pick<SchoolChange, 'school' | 'name'>[] {
  const [known, nameOf] = [new Set(others.ids), namesOf(schools)];
  return schools.ids.flatMap((school, at) => (known.has(school) ? [] : { school, name: nameOf?.(at) || undefined }));
}

export function trendsOf(market: Market, study: Plan, others: OtherRound[]): TrendsResult {
  const own = { name: String(study.year ?? ''), market, twins: Int32Array.from(market.schools.ids.keys()), by: [] };
  const rounds = inOrder(own, others);
  const blank = (): (number | null)[] => rounds.map(() => null);
  const [schools, areas] = [
    new Map<number | string, TrendsResult['schools'][number]>(),
    new Map<string, TrendsResult['areas'][number]>(),
  ];
  const changes: SchoolChange[] = [];
  let before: Map<number | string, Pick<SchoolChange, 'school' | 'name' | 'by'>> | undefined;
  rounds.forEach(({ name: round, market: one, twins, by }, at) => {
    const [nameOf, firsts, homes] = [namesOf(one.schools), firstChoices(one), studentAreas(one, study)];
    const counts = firsts && countsBySchool(firsts, twins.length);
    // A school that the study's own round lacks is followed by its id.
    const now = new Map(
      one.schools.ids.map((school, k) => [
        twins[k] >= 0 ? twins[k] : school,
        { school, name: nameOf?.(k) || undefined, by: by[k] },
      ]),
    );
    [...now].forEach(([key, { school, name, by: how }], k) => {
      const row = { firstChoices: blank(), ...schools.get(key), school, name };
      row.firstChoices[at] = counts?.[k] ?? null;
      schools.set(key, row);
      const old = before?.get(key);
      if (before && !old) changes.push({ round, change: 'opened', school, name });
      if (old && old.school !== school)
        changes.push({ round, change: 'renumbered', school, name, formerly: old.school, by: how ?? old.by });
    });
    for (const [key, { school, name }] of before ?? [])
      if (!now.has(key)) changes.push({ round, change: 'closed', school, name });
    before = now;
    if (!homes) return;
    countsBySchool(homes.partOf, homes.names.length).forEach((count, part) => {
      const area = inEnglish(homes.names[part]);
      const row = areas.get(areaKey(area)) ?? { area, applicants: blank() };
      row.applicants[at] = count;
      areas.set(areaKey(area), row);
    });
  });
  const hasAreas = rounds.map((_, at) => [...areas.values()].some(({ applicants }) => applicants[at] !== null));
  return {
    rounds: rounds.map(
      ({
        name,
        market: {
          students,
          schools: { seats },
        },
      }) => ({ name, students: students.ids.length, seats: seats?.reduce((sum, count) => sum + count, 0) }),
    ),
    changes,
    unmatched: others.map(({ name, market: { schools: theirs } }) => ({
      round: name,
      loose: lacking(theirs, market.schools),
      free: lacking(market.schools, theirs),
    })),
    schools: [...schools.values()],
    areas: [...areas.values()].map(({ area, applicants }) => ({
      area,
      applicants: applicants.map((count, at) => count ?? (hasAreas[at] ? 0 : null)),
    })),
    warnings: others.flatMap(({ name, market: { warnings } }) =>
      warnings.map(({ code, message }) => ({ code, message: msg('years.round2', { name, message }) })),
    ),
  };
}
