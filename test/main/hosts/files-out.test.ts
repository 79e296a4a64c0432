import { Store } from '@main/store/store';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { BUILT_MAIN, runStudy, scratch, seatwise } from '../../support/cli';
import { filesWithPupils, markedCity } from '../../support/kills';

const RUN = ['run', 'study.json', '--out', 'out', '--report', 'xlsx', '--project', 'kept/city.seatwise'];
const LOCKED = { SEATWISE_PASSPHRASE: 'a long passphrase' };
const onPosix = test.skipIf(process.platform === 'win32');

function city(changes = {}) {
  const { files, study } = markedCity(1, 100);
  const folder = scratch(files);
  const write = (more) =>
    writeFileSync(join(folder, 'study.json'), JSON.stringify({ ...study, models: [], scenarios: [], ...more }));
  write(changes);
  const contents = (name) =>
    Object.fromEntries(
      readdirSync(join(folder, name), { withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => [entry.name, readFileSync(join(folder, name, entry.name), 'latin1')]),
    );
  const run = (options = {}, args = []) => seatwise([...RUN, ...args], { cwd: folder, ...options });
  return { folder, write, contents, run, kept: join(folder, 'kept') };
}

/** Runs `code` in place of each rename of `from` to `to`. It may call `rename`. */
function onRename(code) {
  const folder = scratch({
    'hook.mjs': `import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      const real = fs.renameSync;
      fs.renameSync = (from, to) => { const rename = () => real(from, to); ${code} };
      syncBuiltinESMExports();`,
  });
  return { nodeArgs: ['--import', pathToFileURL(join(folder, 'hook.mjs')).href] };
}

const heldOpen = (name) =>
  onRename(
    `if ([from, to].includes(${JSON.stringify(name)})) throw Object.assign(new Error(), { code: 'EBUSY' }); rename();`,
  );

async function interrupted(signal) {
  const study = city({ scenarios: [{ name: 'Long', draws: 100_000, rules: { lottery: 'per-school' } }] });
  const child = spawn(process.execPath, [join(BUILT_MAIN, 'cli.js'), ...RUN], { cwd: study.folder });
  const closed = once(child, 'close');
  await new Promise((resolve) => child.stderr.on('data', (text) => String(text).includes('Long') && resolve()));
  expect(filesWithPupils(study.kept)).toHaveLength(1);
  child.kill(signal);
  return { ...study, status: (await closed)[0] };
}

onPosix.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGHUP', 129],
])('%s leaves no draft of the project', async (signal, code) => {
  const { status, kept } = await interrupted(signal);
  expect([status, readdirSync(kept)]).toEqual([code, []]);
});

onPosix("the next run sweeps away a killed run's draft, and no file of the analyst's", async () => {
  const { kept, write, run } = await interrupted('SIGKILL');
  expect(filesWithPupils(kept)).toHaveLength(1);
  writeFileSync(join(kept, 'city.seatwise-draft-99999999'), 'My notes');
  write({});
  const { status, stderr } = await run({ env: LOCKED });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Removed city.seatwise-draft-\d+/)]);
  expect([readdirSync(kept), filesWithPupils(kept)]).toEqual([['city.seatwise', 'city.seatwise-draft-99999999'], []]);
});

test('with no passphrase, a rerun writes its outputs, leaves the encrypted project, and warns first and last', async () => {
  const { run, write, contents } = city();
  await run({ env: LOCKED });
  const before = contents('kept');
  write({ rules: { mechanism: 'immediate-acceptance', listLimit: 1 } });
  const earlier = contents('out');
  const { status, stderr } = await run({ env: { SEATWISE_PASSPHRASE: '' } });
  const lines = stderr.trim().split('\n');
  for (const line of [lines[0], lines.at(-1)]) expect(line).toMatch(/is encrypted, and SEATWISE_PASSPHRASE is not set/);
  expect([status, contents('kept')]).toEqual([0, before]);
  expect(contents('out')['assignments.csv']).not.toBe(earlier['assignments.csv']);
});

test('with the report held open, no output is replaced, and the results and the project are kept', async () => {
  const { run, write, contents, kept } = city();
  await run();
  const before = contents('out');
  write({ title: 'Second', rules: { mechanism: 'immediate-acceptance', listLimit: 1 } });
  const { status, stderr } = await run(heldOpen(join('out', 'report.xlsx')));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/report.xlsx.*open in another program.*new-results-1/)]);
  expect(contents('out')).toEqual(before);
  const fresh = contents('out/new-results-1');
  expect(Object.keys(fresh)).toEqual(Object.keys(before));
  expect(fresh['assignments.csv']).not.toBe(before['assignments.csv']);
  const store = Store.open(join(kept, 'city.seatwise'));
  expect(store.study().title).toBe('Second');
  store.close();
});

test('with the project held open, it stays, and the new one is kept beside it', async () => {
  const { run, contents } = city();
  await run();
  const before = contents('kept')['city.seatwise'];
  const { status, stderr } = await run(heldOpen('kept/city.seatwise'));
  expect([status, stderr]).toEqual([2, expect.stringContaining('city-1.seatwise')]);
  expect(contents('kept')).toMatchObject({ 'city.seatwise': before, 'city-1.seatwise': expect.any(String) });
});

onPosix('a kill just after the backup is made leaves the project where it was', async () => {
  const { run, contents } = city();
  await run();
  const before = contents('kept')['city.seatwise'];
  const { status } = await run(onRename(`rename(); if (to.endsWith('.bak')) process.kill(process.pid, 'SIGKILL');`));
  expect(status).toBe(null);
  expect(contents('kept')).toMatchObject({ 'city.seatwise': before, 'city.seatwise.bak': before });
});

test("an earlier run's files that remain are named, and nothing else is left", async () => {
  const { run, folder } = city();
  await run({}, ['--report', 'html']);
  mkdirSync(join(folder, 'out/.seatwise-writing-1'));
  const { stderr } = await run();
  expect(stderr).toContain('out also has report.html from an earlier run');
  expect(readdirSync(join(folder, 'out'))).toEqual(['assignments.csv', 'report.html', 'report.xlsx', 'results.json']);
});

onPosix('an --out on a drive that is not there fails before any work', async () => {
  const { run, folder } = city();
  symlinkSync(join(folder, 'unplugged'), join(folder, 'drive'));
  const { status, stderr } = await run({}, ['--out', 'drive/results']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^Error \[cannot-write\].*its drive is not there/)]);
});

test('a failed run leaves even an empty file at --project as it was', async () => {
  const { run, kept, contents } = city({ groups: { Odd: 'nothing > 1' } });
  mkdirSync(kept);
  writeFileSync(join(kept, 'city.seatwise'), '');
  expect([(await run()).status, contents('kept')]).toEqual([2, { 'city.seatwise': '' }]);
});

test('a study with more groups than the window allows still runs, with a warning', async () => {
  const { files, study } = markedCity(1, 100);
  const groups = Object.fromEntries(Array.from({ length: 201 }, (_, at) => [`Group ${at}`, `score > ${at}`]));
  const { status, stderr } = await runStudy({ files, study: { ...study, groups, models: [], scenarios: [] } });
  expect([status, stderr]).toEqual([0, expect.stringContaining('201 groups, and Seatwise is made for up to 200')]);
});
