import type { TableName } from '@shared/market/input/data-spec';
import type { SourceSpec } from '@shared/market/input/source-spec';
import { didYouMean, quoteList } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { findColumn, simplified } from '../columns';
import { guessTable } from '../guess/tables';
import { DataProblems, problemsIn } from '../problems';
import { sizeOf, type Table } from '../table';
import { badFile } from './grid';
import type { Sheet } from './workbook';

/** What a sheet is wanted for, which tells it from the others. */
export interface Purpose {
  table?: TableName;
  columns: string[];
}

/** A sheet this many times the size of every other is the data, and they are notes. */
const DOMINANT = 10;

export interface Candidate {
  sheet: Sheet;
  table: Table;
}

/** The sheets that hold a header and rows, and are not hidden. */
export function candidatesAmong(sheets: Sheet[], read: (sheet: Sheet) => Table): Candidate[] {
  return sheets.flatMap((sheet) => {
    try {
      return sheet.hidden ? [] : [{ sheet, table: read(sheet) }];
    } catch (error) {
      return problemsIn(error) && [];
    }
  });
}

export function dominantAmong(candidates: Candidate[]): Candidate[] {
  const cells = ({ table }: Candidate): number => sizeOf(table) * table.columns.length;
  return candidates.filter((one) =>
    candidates.every((other) => other === one || cells(one) >= DOMINANT * cells(other)),
  );
}

function namedSheet(file: string, sheets: Sheet[], name: string): Sheet {
  const found =
    sheets.find((one) => one.name === name) ?? sheets.find((one) => simplified(one.name) === simplified(name));
  if (found) return found;
  const names = sheets.map((one) => one.name);
  const remedy = msg('import.workbook', { guess: didYouMean(name, names), names: quoteList(names, 20) });
  throw badFile(file, undefined, msg('import.thereNoSheet', { name }), remedy);
}

/** The sheet that the study names, or the only one that fits. Two that fit are asked about. */
export function chooseSheet(spec: SourceSpec, sheets: Sheet[], purpose: Purpose, read: (sheet: Sheet) => Table): Sheet {
  const { file } = spec;
  if (sheets.length === 0) throw badFile(file, undefined, msg('import.workbookEmpty'), msg('import.useOneData'));
  if (spec.sheet !== undefined) return namedSheet(file, sheets, spec.sheet);
  const own = sheets.find(({ name }) => simplified(name) === purpose.table);
  if (own || sheets.length === 1) return own ?? sheets[0];
  const all = candidatesAmong(sheets, read);
  if (all.length <= 1) return all[0]?.sheet ?? sheets[0];

  const scores = all.map(({ table }) => purpose.columns.filter((name) => findColumn(table, name)).length);
  const best = Math.max(...scores);
  let fitting = all.filter((_, at) => scores[at] === best);
  const alike = fitting.filter(({ table }) => purpose.table && guessTable(table) === purpose.table);
  if (alike.length > 0) fitting = alike;
  // Size alone never picks between sheets that both have the columns, such as this year's and last year's.
  else if (best === 0 && dominantAmong(all).length === 1) fitting = dominantAmong(all);
  if (fitting.length === 1) return fitting[0].sheet;
  const names = fitting.map(({ sheet }) => sheet.name);
  throw new DataProblems([
    {
      code: 'ambiguous-sheet',
      place: { file },
      cause: msg('import.moreThanOneSheet', { names: quoteList(names, 20) }),
      remedy: msg('import.chooseOneStudySheet', { name: names[0] }),
      fixes: names.slice(0, 12).map((sheet) => ({ label: msg('import.use', { sheet }), source: { file, sheet } })),
    },
  ]);
}
