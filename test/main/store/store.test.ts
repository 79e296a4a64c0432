import { decode, encode } from '@main/store/codec';
import { migrate, MIGRATIONS } from '@main/store/migrations';
import { Store } from '@main/store/store';
import { emptyStudy } from '@shared/study/study';
import Sqlite from 'better-sqlite3';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../support/cli';
import { problemOf } from '../../support/studies';

function created(passphrase) {
  const path = join(scratch(), 'test.seatwise');
  const store = Store.create(path, emptyStudy("O'Neill'); DROP TABLE study; --"), passphrase);
  store.replaceFiles(new Map([['pupils.csv', Buffer.from('student\nconfidential-id')]]));
  return { path, store };
}

test('typed arrays and infinities come back exactly', () => {
  const value = { a: Float64Array.of(0.1, NaN).subarray(1), b: [Int32Array.of(-1, 2)], c: -Infinity, d: 'text' };
  expect(decode(encode(value))).toEqual(value);
});

test('a failed transaction leaves nothing behind', () => {
  const { store } = created();
  const change = () => {
    store.saveStudy(emptyStudy('changed'));
    store.replaceFiles(new Map());
    throw new Error('disk full');
  };
  expect(() => store.transaction(change)).toThrow('disk full');
  expect([store.study().title, store.files().length]).toEqual(["O'Neill'); DROP TABLE study; --", 1]);
  store.close();
});

test('a project is open in one place at a time', () => {
  const { path, store } = created();
  expect(problemOf(() => Store.open(path)).code).toBe('project-in-use');
  store.close();
  Store.open(path).close();
});

test('an encrypted project shows nothing without its passphrase', () => {
  const { path, store } = created("it's secret");
  store.close();
  expect(readFileSync(path).includes('confidential-id')).toBe(false);
  for (const wrong of [undefined, 'guess'])
    expect(problemOf(() => Store.open(path, wrong)).code).toBe('needs-passphrase');
  const opened = Store.open(path, "it's secret");
  expect(String(opened.file('pupils.csv'))).toContain('confidential-id');
  opened.close();
});

test.each([
  ['user_version = 999', 'newer-project'],
  ['application_id = 7', 'not-a-project'],
])('a file with %s is refused untouched', (pragma, code) => {
  const { path, store } = created();
  store.close();
  new Sqlite(path).exec(`PRAGMA ${pragma}`).close();
  const before = readFileSync(path);
  expect(problemOf(() => Store.open(path)).code).toBe(code);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('migrations apply once, in order, and all or not at all', () => {
  const database = new Sqlite(':memory:');
  const next = [...MIGRATIONS, 'CREATE TABLE notes (text)'];
  migrate(database, 'test');
  expect(() => migrate(database, 'test', [...next, 'NOT SQL'])).toThrow();
  expect(database.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length);
  for (let time = 0; time < 2; time++) migrate(database, 'test', next);
  expect(database.pragma('user_version', { simple: true })).toBe(next.length);
});
