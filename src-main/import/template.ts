import { spreadsheets } from './read/spreadsheets';

/** Each sheet's columns, with what goes in them. Named after the roles, they need no mapping. */
const SHEETS = {
  students: {
    student: 'An id, different for each student. Required.',
    assigned: 'The school that the student got. Blank for none.',
    lottery: 'The lottery number. The lowest goes first.',
    lat: 'The latitude of the home, in decimal degrees.',
    lon: 'Its longitude.',
  },
  schools: {
    school: 'An id, different for each school or programme. Required.',
    seats: 'A whole number, with 0 for none.',
    lat: 'The latitude of the school, in decimal degrees.',
    lon: 'Its longitude.',
  },
  choices: {
    student: 'One row for each school on each list.',
    school: 'As in the schools sheet.',
    rank: '1 for the first choice, 2 for the second, and so on.',
  },
  priorities: {
    student: 'One row for each student that a school ranks. Leave the sheet empty if a lottery decides everything.',
    school: 'As in the schools sheet.',
    priority: 'A number. The highest goes first, and ties go to the lottery.',
  },
};

const ADVICE =
  'Fill in the other sheets and drop this workbook on the Data step. Delete the columns that you have no data for, ' +
  'and add any others, such as income or exam results. Format id columns as text, so that leading zeros are kept.';

export function templateWorkbook(): Uint8Array {
  const XLSX = spreadsheets();
  const book = XLSX.utils.book_new();
  const add = (name: string, rows: string[][], widths: number[]): void => {
    const sheet = { ...XLSX.utils.aoa_to_sheet(rows), '!cols': widths.map((wch) => ({ wch })) };
    XLSX.utils.book_append_sheet(book, sheet, name);
  };
  const guide = Object.entries(SHEETS).flatMap(([sheet, columns]) =>
    Object.entries(columns).map((row) => [sheet, ...row]),
  );
  add(
    'guide',
    [...ADVICE.split(/(?<=\.) /).map((line) => [line]), [], ['Sheet', 'Column', 'What it holds'], ...guide],
    [12, 12, 100],
  );
  for (const [name, columns] of Object.entries(SHEETS)) add(name, [Object.keys(columns)], Array(5).fill(16));
  return new Uint8Array(XLSX.write(book, { type: 'array', bookType: 'xlsx' }));
}
