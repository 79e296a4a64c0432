import { connect, keyOf } from '@main/store/connection';
import { MIGRATIONS } from '@main/store/migrations';
import { Store } from '@main/store/store';
import { emptyStudy } from '@shared/study/study';
import Sqlite from 'better-sqlite3';
import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../support/cli';
import { importFiles, startHost } from '../../support/host';
import { filesWithPupils, killRepeatedly, markedCity, PUPIL_MARK } from '../../support/kills';
import { startSession } from '../../support/session';
import { ROOT } from '../../support/shared-data';
import { problemOf } from '../../support/studies';

const STORED = join(ROOT, 'test/fixtures/projects');
const PASSPHRASE = 'synthetic city';

function created(passphrase) {
  const folder = scratch();
  const store = Store.create(join(folder, 'test.seatwise'), emptyStudy('Before'), passphrase);
  store.replaceFiles(new Map([['pupils.csv', Buffer.from(PUPIL_MARK.repeat(20_000))]]));
  return { folder, store, path: store.path };
}

test('a project survives kills during an import, an estimate and a save', async () => {
  await killRepeatedly({ count: 3, passphrase: PASSPHRASE, aimed: 1, seed: 1 });
});

test('after a crash in mid-write, a wrong passphrase does not spoil the recovery', () => {
  const { folder, store, path } = created(PASSPHRASE);
  store.close();
  // With so small a cache, the changes reach the file before they are committed.
  const crash = `const database = new (require('better-sqlite3'))(process.argv[1]);
    database.exec("PRAGMA key = '${keyOf(path, PASSPHRASE).text}'; PRAGMA cache_size = 1; BEGIN; UPDATE files SET bytes = randomblob(500000)");
    process.kill(process.pid, 'SIGKILL');`;
  spawnSync(process.execPath, ['-e', crash, path], { cwd: ROOT });
  expect(statSync(`${path}-journal`).size).toBeGreaterThan(100_000);
  expect(filesWithPupils(folder)).toEqual([]);
  for (const wrong of [undefined, 'guess'])
    expect(problemOf(() => Store.open(path, wrong)).code).toBe('needs-passphrase');
  const opened = Store.open(path, PASSPHRASE);
  expect(String(opened.file('pupils.csv')) === PUPIL_MARK.repeat(20_000)).toBe(true);
  opened.close();
});

test('a full disk is named, and the next save works once there is room', () => {
  const { store } = created();
  store.database.pragma('max_page_count = 1');
  const large = new Map([['more.csv', Buffer.alloc(2_000_000)]]);
  expect(problemOf(() => store.replaceFiles(large)).code).toBe('disk-full');
  expect(store.files().map(({ name }) => name)).toEqual(['pupils.csv']);
  store.database.pragma('max_page_count = 100000');
  store.replaceFiles(large);
  expect(store.file('more.csv')).toHaveLength(2_000_000);
  store.close();
});

test.skipIf(process.platform === 'win32')('when the system refuses to write more, finished work is kept', async () => {
  const home = scratch();
  const host = await startHost(home, { largestFile: 500_000 });
  await host.call('projects.create', { title: 'Full' });
  await importFiles(host.call, markedCity(1, 100));
  await host.call('study.update', { rules: { mechanism: 'deferred-acceptance' } });
  const before = await host.settled();
  await expect(importFiles(host.call, markedCity(2, 2000))).rejects.toThrow(/disk is full.*Earlier work is safe/);
  expect(await host.settled()).toEqual(before);
  await host.kill();

  const { call, settled } = startSession(home);
  await call('projects.open', { path: before.path });
  expect(await settled()).toEqual({ ...before, undo: undefined });
  expect(before.results[0].version).toBeDefined();
});

test.each([
  ['cut short', undefined, (bytes) => bytes.subarray(0, 200_704)],
  ['with one letter of a file changed', undefined, (bytes) => bytes.fill('x', 200_000, 200_001)],
  ['encrypted, with one byte changed', PASSPHRASE, (bytes) => bytes.fill(bytes[200_000] ^ 1, 200_000, 200_001)],
])('a project that is %s is refused as damaged, and left as it is', (_, passphrase, spoil) => {
  const { store, path } = created(passphrase);
  store.close();
  const spoilt = spoil(readFileSync(path));
  writeFileSync(path, spoilt);
  expect(problemOf(() => Store.open(path, passphrase)).code).toBe('damaged-project');
  expect(readFileSync(path).equals(spoilt)).toBe(true);
});

test('a changed digit in a result is found', () => {
  const { store, path } = created();
  store.saveResult({ kind: 'replay', name: '' }, 'inputs', { placed: 4305 }, null);
  store.close();
  writeFileSync(path, readFileSync(path, 'latin1').replace('"placed":4305', '"placed":4306'), 'latin1');
  expect(problemOf(() => Store.open(path)).code).toBe('damaged-project');
});

const formats = MIGRATIONS.map((_, at) => at + 1);

test.each(
  formats.flatMap((format) => [
    [format, ''],
    [format, '-encrypted'],
  ]),
)('a stored project of format %i%s opens with its results, after a backup if it is older', async (format, kind) => {
  const folder = scratch();
  const [path, passphrase] = [join(folder, 'city.seatwise'), kind ? PASSPHRASE : undefined];
  copyFileSync(join(STORED, `synthetic-format-${format}${kind}.seatwise`), path);
  const { call, settled } = startSession(folder);
  await call('projects.open', { path, passphrase });
  const { results, profile } = await settled();
  expect([profile.students, results.filter(({ version }) => version).length]).toEqual([120, 4]);
  expect((await call('results.get', results[0])).result).toMatchObject({ placed: 114, firstChoice: 77 });
  expect((await call('results.get', results[1])).result.logLikelihood).toBeCloseTo(-1596.416, 3);
  const page = Buffer.from((await call('report.save', { template: 'full', format: 'html' })).bytes).toString();
  for (const text of ['Low income first', 'Immediate acceptance', 'Elm Park']) expect(page).toContain(text);

  const backups = readdirSync(folder).filter((name) => name.endsWith('.bak'));
  expect(backups).toEqual(format < MIGRATIONS.length ? [`city.seatwise.format-${format}.bak`] : []);
  for (const name of backups) {
    expect(readFileSync(join(folder, name)).includes('student,school')).toBe(!passphrase);
    // Formats 1 and 2 give the passphrase straight to SQLite.
    const backup = format < 3 ? new Sqlite(join(folder, name)) : connect(join(folder, name), passphrase);
    if (passphrase && format < 3) backup.pragma(`key = '${passphrase}'`);
    expect(backup.pragma('user_version', { simple: true })).toBe(format);
    expect(backup.prepare('SELECT count(*) FROM results').pluck().get()).toBe(4);
    backup.close();
  }
});
