import { Store } from '@main/store/store';
import { emptyStudy } from '@shared/study/study';
import Sqlite from 'better-sqlite3';
import { scryptSync } from 'node:crypto';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../support/cli';
import { ROOT } from '../../support/shared-data';
import { problemOf } from '../../support/studies';

/** Whether the cipher alone opens a file with this key. */
function opensWith(path, key) {
  const database = new Sqlite(path, { readonly: true });
  try {
    database.pragma(`key = '${key}'`);
    return database.prepare('SELECT count(*) FROM study').pluck().get() === 1;
  } catch {
    return false;
  } finally {
    database.close();
  }
}

/** The derivation as the manual gives it. */
function derived(path, passphrase) {
  const salt = readFileSync(path).subarray(0, 16);
  return `raw:${scryptSync(passphrase, salt, 32, { N: 131_072, r: 8, p: 1, maxmem: 2 ** 28 }).toString('hex')}`;
}

test("a new project's key comes from scrypt, however its accents were typed", () => {
  const path = join(scratch(), 'new.seatwise');
  Store.create(path, emptyStudy('New'), 'contraseña larga'.normalize('NFD')).close();
  expect([opensWith(path, 'contraseña larga'), opensWith(path, derived(path, 'contraseña larga'))]).toEqual([
    false,
    true,
  ]);
  const store = Store.open(path, 'contraseña larga');
  expect(store.study().title).toBe('New');
  store.close();
});

test('an old project keeps its key until its passphrase is changed, even to the same one', () => {
  const [path, passphrase] = [join(scratch(), 'old.seatwise'), 'synthetic city'];
  copyFileSync(join(ROOT, 'test/fixtures/projects/synthetic-format-2-encrypted.seatwise'), path);
  Store.open(path, passphrase).close();
  expect(opensWith(path, passphrase)).toBe(true);
  const store = Store.open(path, passphrase);
  expect(store.changePassphrase(passphrase, passphrase)).toEqual([]);
  store.close();
  for (const file of [path, `${path}.format-2.bak`])
    expect([opensWith(file, passphrase), opensWith(file, derived(file, passphrase))]).toEqual([false, true]);
});

test.each([
  ['an empty file', ''],
  ['a short file', 'x'],
  ['a text file', 'student,school\n'.repeat(100)],
])('%s is refused untouched, with or without a passphrase', (_, content) => {
  const path = join(scratch(), 'other.seatwise');
  writeFileSync(path, content);
  for (const passphrase of [undefined, 'a passphrase'])
    expect(problemOf(() => Store.open(path, passphrase)).code).toBe('not-a-project');
  expect(readFileSync(path, 'utf8')).toBe(content);
});
