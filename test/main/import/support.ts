import * as XLSX from '@e965/xlsx';
import { allInEnglish } from '@shared/text/printer';
import { importMarket } from '@main/import/build-market';
import { problemsIn } from '@main/import/problems';
import { Reader } from '@main/import/read/reader';
import { cell } from '@main/import/table';
import { applyFix } from '@shared/market/input/data-problems';
import { parseStudy } from '@shared/study/study';

export const filesFrom = (contents) => new Map(Object.entries(contents).map(([name, one]) => [name, Buffer.from(one)]));

/** A file as the reader sees it: the header and then the rows, as text. */
export function read(content, settings = {}) {
  const { table, reading, warnings } = new Reader(filesFrom({ f: content }), {}).read({ file: 'f', ...settings });
  const rows = Array.from(table.serials, (_, row) => table.columns.map((column) => cell(column, row)));
  return {
    cells: [table.columns.map(({ name }) => name), ...rows],
    numbers: [...table.origin.rows],
    reading,
    warnings,
  };
}

/** A workbook from rows of cells by sheet name. */
export function workbook(sheets, bookType = 'xlsx', finish = () => {}) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  finish(book);
  return XLSX.write(book, { type: 'buffer', bookType, compression: true });
}

/** An attribute's values, with null where one is missing. */
export function valuesOf({ attributes }, name) {
  const attribute = attributes.find((one) => one.name === name);
  if (attribute.kind === 'text') return Array.from(attribute.codes, (code) => attribute.levels[code] ?? null);
  return Array.from(attribute.values, (value) => (Number.isNaN(value) ? null : value));
}

/** Imports tables given as text, as the wizard would: with every problem, and a way to take one's fix. */
export function attempt(tables, settings = {}, others = {}) {
  const names = Object.keys(tables);
  const specs = Object.fromEntries(names.map((name) => [name, { file: `${name}.csv`, ...settings[name] }]));
  const { data } = parseStudy({ data: specs });
  const files = filesFrom({ ...others, ...Object.fromEntries(names.map((name) => [`${name}.csv`, tables[name]])) });
  let outcome;
  try {
    const { market, remarks } = importMarket(data, files);
    outcome = { market, problems: allInEnglish(remarks) };
  } catch (error) {
    outcome = { problems: allInEnglish(problemsIn(error)), message: error.message };
  }
  const fix = (label) => {
    const problem = outcome.problems.find(({ fixes }) => fixes?.some((one) => one.label === label));
    const fixed = applyFix(
      data[problem.table],
      problem,
      problem.fixes.find((one) => one.label === label),
    );
    return attempt(tables, { ...data, [problem.table]: fixed }, others);
  };
  return {
    ...outcome,
    fix,
    found: outcome.problems.map(({ code, place }) => [code, place?.file, place?.row, place?.column]),
  };
}
