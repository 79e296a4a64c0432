import { read, utils } from '@e965/xlsx';
import { reportTasks } from '@main/report/tasks';
import { table } from '@shared/document/blocks';
import { syntheticCity } from '@shared/examples/city';
import { pupils, restingOn, withInterval, withSpread } from '@shared/text/cells';
import { decimal, percent, signed } from '@shared/text/format';
import { strFromU8, unzipSync } from 'fflate';
import { extractText } from 'unpdf';
import { beforeAll, expect, test } from 'vitest';
import { pdfText, runStudy } from '../../support/cli';
import { readBy } from '../../support/reading';
import { blocksOf, EDITION, findingsFor, withSettings } from '../../support/reports';

const NAMES = {
  'Elm Park': '=1+1',
  'Alder Park': '<b>x</b>',
  'Birch Park': "O'Neill & Sons",
  'Cedar Park': '007',
  'Hazel Park': 'Школа № 5',
};
const MARKUP = '</title></text><script>alert(1)</script>\u0007';

let findings, files;
const render = async (given, template, ...formats) =>
  reportTasks.renderReport(given, { edition: EDITION, template, formats });

beforeAll(async () => {
  const city = syntheticCity(1, 600);
  for (const file in city.files)
    for (const name in NAMES) city.files[file] = city.files[file].replaceAll(name, NAMES[name]);
  const scenarios = [{ ...city.study.scenarios[0], name: MARKUP, draws: 40 }];
  findings = await findingsFor({ ...city, study: { ...city.study, title: MARKUP, scenarios } });
  const [pdf, docx, xlsx, html] = (await render(findings, 'full', 'pdf', 'docx', 'xlsx', 'html')).map(
    ({ bytes }) => bytes,
  );
  files = { pdf, docx: unzipSync(docx), xlsx, html: strFromU8(html) };
}, 120_000);

const captions = (type) =>
  blocksOf(findings)
    .filter((block) => block.type === type)
    .map(({ label, number }) => `${label} ${number}.`);

test('the PDF has every caption, the record, and contents that point to the right pages', async () => {
  const text = await pdfText(files.pdf);
  const wanted = [
    ...captions('chart'),
    ...captions('table'),
    ...Object.values(NAMES),
    'Seatwise 1.2.3, with seed 1',
    EDITION.studyHash,
  ];
  for (const part of [
    ...wanted,
    ...findings.files.map(({ sha256 }) => sha256),
    'Gale and Shapley (1962)',
    '"estimator": "truth-',
  ])
    expect(text).toContain(part);
  const pages = (await extractText(new Uint8Array(files.pdf))).text;
  for (const title of ['Summary', 'Assumptions', 'Warnings', 'Left out or filled in', 'Methods', 'Record for audit']) {
    const page = Number(new RegExp(`^${title} (\\d+)$`, 'm').exec(pages.join('\n'))[1]);
    expect(pages[page - 1].split('\n')).toContain(title);
    expect(pages[page - 1]).toContain(`${page} of ${pages.length}`);
  }
});

test('Word gets real headings, tables, pictures and contents, and names stay text', () => {
  const xml = strFromU8(files.docx['word/document.xml']);
  expect(xml.match(/<w:pStyle w:val="Heading1"/g)).toHaveLength(11);
  expect(xml.match(/<w:tblHeader\/>/g)).toHaveLength(captions('table').length);
  expect(xml.match(/<w:drawing>/g)).toHaveLength(captions('chart').length);
  expect(xml.match(/PAGEREF[^<]*<\/w:instrText>(?:(?!"end").)*?<w:t[^>]*>\d+</g)).toHaveLength(11);
  for (const name of ['>=1+1<', '>&lt;b&gt;x&lt;/b&gt;<', 'Школа № 5']) expect(xml).toContain(name);
  for (const part of ['<script', '\u0007']) expect(xml).not.toContain(part);
});

test('Excel gets a sheet for each table and chart, with numbers as numbers and no formula', () => {
  const book = read(files.xlsx, { cellFormula: true });
  for (const caption of [...captions('chart'), ...captions('table')])
    expect(book.SheetNames.filter((name) => name.startsWith(caption))).toHaveLength(1);
  const rows = (title) =>
    utils.sheet_to_json(book.Sheets[book.SheetNames.find((name) => name.endsWith(title))], { range: 1 });
  const schools = findings.found.replay[0].result.schools.map(({ school, seats }) => [school, seats]);
  expect(
    rows('Seats and cutoffs')
      .slice(0, 24)
      .map(({ School, Seats }) => [School, Seats]),
  ).toEqual(schools);
  expect(rows('Coefficients')[0].Estimate).toBeCloseTo(findings.found.model[0].result.coefficients[0].estimate, 2);
  expect(
    Object.values(book.Sheets)
      .flatMap(Object.values)
      .filter((cell) => cell.f),
  ).toEqual([]);
});

test('figures reach a sheet as the numbers that are printed, and nothing else does', () => {
  const interval = withInterval({ mean: 0.123, low: 0.0001, high: 0.14 }, percent);
  const cells = [pupils(1204), decimal(-0.3149, 2), interval, pupils(3), '007', restingOn(3, decimal(1))];
  const spread = withSpread(signed(2.5, 1), decimal(0.1, 2));
  const blocks = [
    table(
      '',
      ['Id', 'Value', 'Mean'],
      cells.map((cell) => ['12', cell, spread]),
    ),
  ];
  const { columns, rows } = readBy(blocks)[0].sheet();
  const values = rows.map((row) => row.map((cell) => cell.value ?? cell));
  expect(columns.map(({ label }) => label)).toEqual([
    'Id',
    'Value',
    'Value, from',
    'Value, to',
    'Mean',
    'Mean, spread',
  ]);
  expect(values[2]).toEqual(['12', 0.123, '<0.1%', 0.14, 2.5, 0.1]);
  expect(values.map((row) => row[1])).toEqual([1205, -0.31, 0.123, 'fewer than 10', '007', 'hidden']);
  expect(rows.slice(0, 3).map((row) => row[1].format)).toEqual(['#,##0', '0.00', '0.0%']);
});

test('the HTML file stands alone, and names stay text', () => {
  expect(files.html.match(/<svg /g)).toHaveLength(captions('chart').length);
  expect(files.html).toContain('&lt;b&gt;x&lt;/b&gt;');
  expect(files.html).not.toMatch(/<script|<b>x|<link|(src|href)="(?!#|data:)|url\((?!#)/);
});

test.each(['A4', 'Letter'])('a brief on %s keeps to two pages as scenarios and warnings pile up', async (paper) => {
  const [scenario] = findings.found.scenario;
  for (const [count, warned] of [
    [1, 0],
    [3, 2],
    [5, 40],
  ]) {
    const warnings = Array.from({ length: warned }, (_, at) => ({
      code: 'x',
      message: `Warning ${at}. ${'Mind this. '.repeat(20)}`,
    }));
    const scenarios = Array.from({ length: count }, (_, at) => ({
      ...scenario,
      result: { ...scenario.result, name: `Plan ${at}`, warnings },
    }));
    const [{ bytes, pages }] = await render(
      withSettings({ ...findings, found: { ...findings.found, scenario: scenarios } }, { paper }),
      'brief',
      'pdf',
    );
    expect(pages).toBeLessThanOrEqual(2);
    expect(await pdfText(bytes)).toMatch(warned > 2 ? /Plan 4.*No room here for \d+ warnings/ : /Figure 1\./);
  }
});

test('letters that a PDF cannot set are owned up to, and are whole in the other formats', async () => {
  const title = 'مدرسة النور';
  const [pdf, html] = await render({ ...findings, study: { ...findings.study, title } }, 'brief', 'pdf', 'html');
  expect(pdf.warning).toMatch(/print as boxes.*HTML, Word or Excel/);
  expect(await pdfText(pdf.bytes)).toContain(pdf.warning);
  expect(strFromU8(html.bytes)).toContain(`<h1>${title}</h1>`);
  expect(await pdfText(files.pdf)).not.toContain('boxes');
});

test('the command line writes each format, and refuses a bad logo before it starts', async () => {
  const { study, files: data } = syntheticCity(1, 100);
  const plain = { data: study.data, rules: study.rules };
  const run = await runStudy({ study: plain, files: data }, ['--report', 'pdf,docx,xlsx,html', '--template', 'brief']);
  const starts = ['pdf', 'docx', 'xlsx', 'html'].map((format) => String(run.output(`report.${format}`).subarray(0, 2)));
  expect(starts).toEqual(['%P', 'PK', 'PK', '<!']);
  expect(Object.keys(unzipSync(run.output('report.docx')))).toContain('word/document.xml');
  const bad = await runStudy({ study: { ...plain, report: { logo: 'schools.csv' } }, files: data });
  expect([bad.status, bad.stderr]).toEqual([2, expect.stringMatching(/^Error.*report\.logo.*PNG/)]);
});
