import { buildMarket } from '@main/import/build-market';
import { parseDate } from '@main/import/cells/dates';
import { parseNumber } from '@main/import/cells/numbers';
import { Dictionary } from '@main/import/dictionary';
import { previewTable } from '@main/import/preview';
import { dataSections } from '@shared/market/describe/data';
import { profileOf } from '@shared/market/profile';
import { InputError } from '@shared/text/errors';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { listsById, marketFrom } from '../../support/studies';
import { filesFrom, read, workbook } from './support';

const check = (property, numRuns = 300) =>
  fc.assert(property, { seed: 1, numRuns: numRuns * Number(process.env.FUZZ ?? 1) });

/** Anything may be refused, but only as bad input. */
function survives(work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
  }
}

test('whatever is written as CSV is read back', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1é北,;\t|"\n '), maxLength: 6 }).map((inner) => `x${inner}x`);
  const rows = fc.array(fc.tuple(text, text, text), { minLength: 1, maxLength: 8 });
  const forms = [
    fc.constantFrom(',', ';', '\t', '|'),
    fc.constantFrom('\n', '\r\n'),
    fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
  ];
  check(
    fc.property(rows, ...forms, (body, separator, end, encoding) => {
      const cells = [['student', 'b', 'c'], ...body];
      const csv = cells.map((row) => row.map((one) => `"${one.replaceAll('"', '""')}"`).join(separator)).join(end);
      expect(read(iconv.encode(csv, encoding, { addBOM: true })).cells).toEqual(cells);
    }),
  );
});

test('the dictionary numbers texts as a Set orders them, even two with one hash', () => {
  check(
    fc.property(fc.array(fc.string({ maxLength: 2 }), { maxLength: 300, size: 'max' }), (some) => {
      const [dictionary, texts] = [new Dictionary(), [...some, 'costarring', 'liquid', ...some]];
      const distinct = [...new Set(texts)];
      expect(texts.map((text) => dictionary.codeOf(text))).toEqual(texts.map((text) => distinct.indexOf(text)));
    }),
  );
});

test('any bytes are read or refused', () => {
  const debris = fc.string({ unit: fc.constantFrom(...'a1,;\t"\r\n =#', 'student', 'sep=', 'Total'), maxLength: 40 });
  const bytes = fc.oneof(fc.uint8Array({ maxLength: 200 }), debris);
  check(
    fc.property(bytes, (f) => survives(() => previewTable(filesFrom({ f }), { spec: { file: 'f' } }))),
    1500,
  );
});

test.each(['xlsx', 'xls', 'ods'])('a damaged %s file is read or refused', (type) => {
  const book = workbook(
    {
      S: [
        ['school', 'seats'],
        ['A', 1],
      ],
    },
    type,
  );
  const damage = fc.array(fc.tuple(fc.nat(book.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const damaged = (changes) => changes.reduce((bytes, [at, byte]) => bytes.fill(byte, at, at + 1), Buffer.from(book));
  check(
    fc.property(damage, (changes) => survives(() => read(damaged(changes)))),
    100,
  );
});

test('any small study is imported and described, or refused', () => {
  const cell = fc.constantFrom('1', '2', '1.0', '0', '', 'A', 'B', 'NA', '-1', '1,5', 'yes', '1-2', '01/02/2020');
  const table = (header) =>
    fc
      .array(fc.array(cell, { minLength: 4, maxLength: 4 }), { minLength: 1, maxLength: 4 })
      .map((rows) => [header, ...rows.map((row) => row.join(';'))].join('\n'));
  const step = fc.constantFrom(
    { step: 'filter', keep: 'x > 0' },
    { step: 'join', file: 's', on: { x: 'school' }, looseIds: true },
    { step: 'midpoints', column: 'x' },
    { step: 'percentile', column: 'x' },
    { step: 'compute', as: 'y', formula: '1 / x' },
    { step: 'merge', by: ['x'] },
    { step: 'fill', column: 'x', similar: ['school'] },
    { step: 'leave-out', missing: ['x'] },
  );
  const layout = fc.constantFrom(
    {},
    { layout: 'wide', ranks: ['school', 'rank'] },
    { layout: 'matrix', cells: { score: '' }, ignore: ['x'] },
  );
  const lenient = fc.constantFrom({}, { looseIds: true, unknown: 'leave-out', ties: 'id' });
  check(
    fc.property(
      table('student;school;rank;x'),
      table('school;lat;lon;x'),
      fc.array(step, { maxLength: 2 }),
      layout,
      lenient,
      fc.boolean(),
      (c, s, steps, shape, settings, own) => {
        const data = { choices: { file: 'c', steps, ...shape, ...settings }, ...(own && { schools: { file: 's' } }) };
        survives(() => dataSections(profileOf(buildMarket(data, filesFrom({ c, s })))));
      },
    ),
    1500,
  );
});

test('long, wide and matrix files of the same lists agree', () => {
  const ids = ['A', 'B', 'C', 'D'];
  check(
    fc.property(fc.array(fc.shuffledSubarray(ids), { minLength: 1, maxLength: 6 }), (lists) => {
      const [schools, students] = [`school\n${ids.join('\n')}`, `student\n${lists.map((_, at) => at).join('\n')}`];
      const files = [
        [
          [
            'student,school,rank',
            '0,,',
            ...lists.flatMap((list, at) => list.map((id, k) => [at, id, k + 1])).reverse(),
          ],
          {},
        ],
        [['student,A,B,C,D', ...lists.map((list, at) => [at, ...list])], { layout: 'wide', ranks: ids }],
        [
          ['student,A,B,C,D', ...lists.map((list, at) => [at, ...ids.map((id) => list.indexOf(id) + 1)])],
          { layout: 'matrix', cells: { rank: '' } },
        ],
      ];
      for (const [rows, settings] of files)
        expect(listsById(marketFrom({ students, schools, choices: rows.join('\n') }, { choices: settings }))).toEqual({
          ...lists,
        });
    }),
  );
});

test('numbers and dates written by Intl are read back', () => {
  const locales = { 'en-GB': '.', 'en-IN': '.', 'de-CH': '.', 'es-CL': ',', 'fr-FR': ',', 'cs-CZ': ',' };
  check(
    fc.property(fc.integer({ min: -1e11, max: 1e11 }), fc.constantFrom(...Object.keys(locales)), (cents, locale) => {
      expect(parseNumber((cents / 100).toLocaleString(locale), locales[locale])).toBe(cents / 100);
    }),
  );
  const styles = [
    ['en-GB', 'short'],
    ['en-US', 'short'],
    ['de-DE', 'medium'],
    ['en-US', 'long'],
    ['es-ES', 'long'],
    ['fr-FR', 'medium'],
  ];
  check(
    fc.property(fc.nat(364), fc.constantFrom(...styles), (day, [locale, dateStyle]) => {
      const text = new Date(Date.UTC(2023, 0, 1 + day)).toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' });
      expect(parseDate(text, locale === 'en-US' ? 'month-first' : 'day-first')).toBeCloseTo(2023 + day / 365, 10);
    }),
  );
});
