import { CAUSES } from '@shared/analyses/replay/describe/official';
import { cutoffOf } from '@shared/analyses/replay/describe/schools';
import type { Placements } from '@shared/analyses/replay/replay';
import type { ReplayResult } from '@shared/analyses/replay/result';
import { FORMULA_START } from '@shared/document/sheets';
import type { Market } from '@shared/market/market';
import type { ReplayTable } from '@shared/study/api/rules-api';
import type { Warning } from '@shared/text/errors';
import { allInEnglish, inEnglish } from '@shared/text/printer';
import type { Rows } from './csv';

type Table = (market: Market, result: ReplayResult, placements: Placements) => Rows;

/** The replay's tables, header first. */
export const REPLAY_TABLES: Record<ReplayTable, Table> = {
  placements({ students, schools }, _, { placement, choice, fee }) {
    const { assigned } = students;
    const header = ['student', 'school', 'choice', ...(assigned ? ['official'] : []), ...(fee ? ['fee'] : [])];
    const row = (id: string, student: number): Rows[number] => [
      id,
      schools.ids[placement[student]] ?? '',
      choice[student] || '',
      ...(assigned ? [schools.ids[assigned[student]] ?? ''] : []),
      ...(fee ? [fee[student]] : []),
    ];
    return [header, ...students.ids.map(row)];
  },

  schools: (_, { schools }) => [
    [
      'school',
      'seats',
      'applicants',
      'first choices',
      'first choices per seat',
      'placed',
      'spare seats',
      'justified envy',
      'wasted seats',
      'cutoff',
    ],
    ...schools.map((one) => [
      one.school,
      one.seats,
      one.applicants,
      one.firstChoices,
      one.seats > 0 ? one.firstChoices / one.seats : '',
      one.placed,
      one.seats - one.placed,
      one.envy,
      one.wasted,
      allInEnglish(one.cutoffText ?? one.cutoff ?? cutoffOf(one)) as string | number,
    ]),
  ],

  differences: (_, { official }) => [
    ['school', 'likely cause', 'differing', 'seats', 'official', 'replayed'],
    ...(official?.schools ?? []).map((one) => [
      one.school,
      inEnglish(CAUSES[one.cause].label),
      one.differing,
      one.seats,
      one.official,
      one.replayed,
    ]),
  ],

  chances({ students, schools }, _, { chances }) {
    const rows: Rows = [['student', 'school', 'chance']];
    if (!chances) return rows;
    const { offsets, schools: listed } = chances.lists;
    students.ids.forEach((id, student) => {
      for (let at = offsets[student]; at < offsets[student + 1]; at++)
        rows.push([id, schools.ids[listed[at]], chances.values[at]]);
    });
    return rows;
  },
};

export function formulaWarnings({ students, schools }: Market): Warning[] {
  const risky = (id: string): boolean => FORMULA_START.test(id) && Number.isNaN(Number(id));
  if (!students.ids.some(risky) && !schools.ids.some(risky)) return [];
  const message =
    'Some ids start with =, +, - or @. assignments.csv keeps them exactly, so a spreadsheet would run them as ' +
    'formulas: import its columns as text, or save the placements from the Rules step.';
  return [{ code: 'formula-like-ids', message }];
}
