import type { Fix } from '@shared/market/input/data-problems';
import { listColumns } from '@shared/market/input/data-spec';
import type { Market } from '@shared/market/market';
import { finderOf, folded, isWords } from '@shared/market/names';
import { meansNoSchool, unknownSchools } from '@shared/market/unknown-schools';
import { quoteList } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { answersIn, type Answers } from './cells/answers';
import { findColumn } from './columns';
import type { MappedTable } from './mapped-table';
import { likelySchool, matchFix } from './near-schools';
import type { Tables } from './read-tables';
import { cell, isBlank, rowCounts, type Column } from './table';

// One thing written in two ways would be two groups of pupils, or two coefficients.

/** Text with more values than this is names or notes. */
const MOST_CATEGORIES = 200;
const SAMPLE = 1000;

/** In a code, such as the grade "A-" or the class "1.1", punctuation counts. */
function plain(text: string): string {
  return isWords(text) && !/\d|-$/.test(text)
    ? folded(text)
    : text.normalize('NFKC').toLowerCase().replace(/\.$| /g, '');
}

/** `official` gives the spelling that the schools table has for a text. It wins, and then the commonest does. */
function checkRespellings(table: MappedTable, column: Column, official: (text: string) => string | undefined): void {
  const { texts, codes, name } = column;
  const counts = rowCounts(column);
  const usual = new Map<string, string>();
  for (const code of [...texts.keys()].sort((a, b) => counts[a] - counts[b] || b - a))
    usual.set(plain(texts[code]), texts[code]);
  const best = texts.map((text) => (isBlank(text) ? text : (official(text) ?? usual.get(plain(text)) ?? text)));
  const values = texts.flatMap((from, code) =>
    from === best[code]
      ? []
      : [{ from, rows: counts[code], options: [{ value: best[code], label: best[code] }], likely: true }],
  );
  if (values.length === 0) return;
  const rows = table.where((row) => cell(column, row) !== best[codes[row]]);
  const fix: Fix = { label: msg('import.spellThemAlike'), respell: { column: name, values } };
  const text = msg('import.valuesDifferOnly', { name });
  table.warn('respelt-category', rows, column, text, (row) => [
    msg('import.writtenSchoolsTable', {
      cell: cell(column, row),
      best: best[codes[row]],
      ifIn: !!official(cell(column, row)),
    }),
    msg('import.recodeIfThey'),
    fix,
  ]);
}

function checkAnswers(table: MappedTable, column: Column, { values, usual }: Answers): void {
  const { texts, codes, name } = column;
  const [noes, yeses] = [0, 1].map((answer) => texts.filter((_, code) => values[code] === answer));
  if (noes.length > 1 || yeses.length > 1)
    table.record(
      msg('import.readYesNo', { name }),
      msg('import.yesWritten', {
        yeses: quoteList(yeses),
        count: noes.length > 0 ? msg('import.no', { noes: quoteList(noes) }) : '',
      }),
    );
  const isOther = texts.map((text, code) => Number.isNaN(values[code]) && !isBlank(text));
  if (!isOther.includes(true)) return;
  const counts = rowCounts(column);
  const options = [
    { value: usual[1] ?? 'yes', label: msg('import.yes') },
    { value: usual[0] ?? 'no', label: msg('import.no2') },
    { value: '', label: msg('import.missing') },
  ];
  const others = texts.flatMap((from, code) =>
    isOther[code] ? [{ from, rows: counts[code], options, likely: false }] : [],
  );
  const fix: Fix = { label: msg('import.sayWhatThey'), respell: { column: name, values: others } };
  const rows = table.where((row) => isOther[codes[row]]);
  const text = msg('import.mostlyYesNo', { name });
  table.warn('not-yes-or-no', rows, column, text, (row) => [
    msg('import.notYesNo', { cell: cell(column, row) }),
    msg('import.recodeIfMeans'),
    fix,
  ]);
}

/** Whether most of a column's cells name a school, as those of a sibling's or a current school do. */
function namesSchools(market: Market, column: Column): boolean {
  const [finder, counts] = [finderOf(market), rowCounts(column)];
  let lead = 0;
  column.texts.slice(0, SAMPLE).forEach((text, code) => {
    if (!isBlank(text) && !meansNoSchool(text)) lead += finder.all(text).length > 0 ? counts[code] : -counts[code];
  });
  // Where schools are called A and B, grades are no schools.
  return lead > 0 && column.texts.some((text) => text.length > 1 && finder.all(text).length > 0);
}

function checkSchools(table: MappedTable, column: Column, market: Market): void {
  const { texts, codes, name } = column;
  const finder = finderOf(market);
  const found = texts.map((text) => finder.one(text));
  const isUnknown = texts.map((text, code) => found[code] === undefined && !isBlank(text) && !meansNoSchool(text));
  const strangers = [...texts.keys()].filter((code) => isUnknown[code]);
  const fix = strangers.length > 0 ? matchFix(finder, column, strangers) : undefined;
  table.warnings.push(...unknownSchools(market, table.text(column, name)));
  table.remarks.push(
    ...table.problems(
      'unknown-school-value',
      table.where((row) => isUnknown[codes[row]]),
      column,
      (row) => [
        msg('import.notIdName', { cell: cell(column, row) }),
        msg('import.correctLeaveBlank', { likelySchool: likelySchool(fix, cell(column, row)) }),
        ...(fix ? [fix] : []),
      ],
    ),
  );
  // Compared with the school, all spellings of its name match. As categories they would not.
  const spellings = Map.groupBy(texts, folded);
  checkRespellings(table, column, (text) => {
    const school = finder.one(text);
    if (school === undefined) return undefined;
    if (spellings.get(folded(text))?.length === 1) return text;
    return [finder.ids[school], finder.nameOf?.(school)].find((one) => one && folded(one) === folded(text));
  });
}

/** Looks over the attributes that hold text, once the schools are known. */
export function checkSpellings(tables: Tables, market: Market): void {
  const { choices, schools } = tables;
  for (const table of Object.values(tables)) {
    const ofStudents = table.name === 'students';
    // A sheet that gives both tables has the lists among its columns, and they have been checked as lists.
    const lists = ofStudents && choices?.table.file === table.table.file ? listColumns(choices.spec) : [];
    for (const column of table.categories.filter(
      ({ name }) => !lists.includes(name) && !table.namedBy.includes(name),
    )) {
      const answers = table.spec.text?.includes(column.name) ? undefined : answersIn(column);
      if (answers) checkAnswers(table, column, answers);
      else if (ofStudents && schools && namesSchools(market, column)) checkSchools(table, column, market);
      else if (column.texts.length <= MOST_CATEGORIES) {
        const theirs = (ofStudents && schools && findColumn(schools.table, column.name)?.texts) || [];
        const official = new Map(theirs.map((text) => [plain(text), text]));
        checkRespellings(table, column, (text) => (theirs.includes(text) ? text : official.get(plain(text))));
      }
    }
  }
}
