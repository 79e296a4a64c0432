import { copyFileSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { runStudy, scratch } from '../../support/cli';
import { importFiles } from '../../support/host';
import { filesWithPupils, markedCity, PUPIL_MARK } from '../../support/kills';
import { startSession } from '../../support/session';
import { ROOT } from '../../support/shared-data';

const city = markedCity(1, 150);
const MODEL = { kind: 'model', name: city.study.models[0].name };

async function estimated(passphrase) {
  const folder = scratch();
  const app = startSession(folder);
  await app.call('projects.create', { title: 'City', passphrase });
  await importFiles(app.call, city);
  await app.call('study.update', { models: city.study.models, rules: city.study.rules });
  await app.call('results.run', MODEL);
  return { ...app, folder, state: await app.settled() };
}

test('undo brings back a removed model with its result, and replaced files with theirs', async () => {
  const { call, settled, state, folder } = await estimated();
  const fit = await call('results.get', MODEL);
  await call('study.update', { models: [] });
  const other = markedCity(2, 90);
  for (const name in other.files) other.files[name] = other.files[name].replaceAll(PUPIL_MARK, 'other');
  await importFiles(call, other);
  expect(await settled()).toMatchObject({ undo: 'the import', profile: { students: 90 } });
  expect(filesWithPupils(folder)).toEqual([]);

  await call('project.undo');
  expect(await settled()).toMatchObject({ undo: `removing “${MODEL.name}”`, redo: 'the import', files: state.files });
  await call('project.undo');
  expect((await settled()).results[1]).toEqual(state.results[1]);
  expect(await call('results.get', MODEL)).toEqual(fit);

  await Promise.all([call('project.redo'), call('project.redo')]);
  expect(await settled()).toMatchObject({ redo: undefined, study: { models: [] }, profile: { students: 90 } });
  await call('project.undo');
  await call('study.update', { title: 'Renamed' });
  expect(await settled()).toMatchObject({ undo: 'the change to the title', redo: undefined });
});

test('an encrypted project reopens from its snapshot with the very same market, and logs what was done', async () => {
  const { call, session, folder, state } = await estimated('first passphrase');
  await call('replay.export', { table: 'placements' });
  await call('replay.appeal', { student: `${PUPIL_MARK}1` });
  await call('replay.export', { table: 'schools' });
  expect(filesWithPupils(folder)).toEqual([]);
  if (process.platform !== 'win32') expect(statSync(state.path).mode & 0o077).toBe(0);
  const { market } = session.project;
  await call('projects.close');

  await expect(call('projects.open', { path: state.path, passphrase: 'guess' })).rejects.toThrow('passphrase is wrong');
  const run = vi.spyOn(session.pool, 'run');
  await call('projects.open', { path: state.path, passphrase: 'first passphrase' });
  expect(run).not.toHaveBeenCalled();
  expect(session.project.market).toEqual(market);

  const log = await call('project.log');
  expect(log.map(({ action }) => action).join(' ')).toBe(
    'export pupil-export pupil-export run run import import import import',
  );
  expect(JSON.stringify(log)).toContain(state.files[0].sha256);
  expect(JSON.stringify(log)).not.toMatch(/confidential.pupil/);
});

test('a passphrase can be set, changed and removed, and backups follow it', async () => {
  const folder = scratch();
  const path = join(folder, 'old.seatwise');
  copyFileSync(join(ROOT, 'test/fixtures/projects/synthetic-format-1.seatwise'), path);
  const { call, settled } = startSession(folder);
  const inTheClear = () =>
    readdirSync(folder).filter((name) => readFileSync(join(folder, name)).includes('student,school'));
  await call('projects.open', { path });
  const { results } = await settled();
  expect(inTheClear()).toEqual(['old.seatwise', 'old.seatwise.format-1.bak']);

  await expect(call('project.passphrase', { next: 'short' })).rejects.toThrow('at least 8');
  await call('project.passphrase', { next: "it's the first" });
  expect(inTheClear()).toEqual([]);
  await expect(call('project.passphrase', { current: 'guess', next: 'the second' })).rejects.toThrow('is wrong');
  expect(await call('project.passphrase', { current: "it's the first", next: 'the second' })).toEqual({ missed: [] });
  await call('projects.close');
  for (const file of [`${path}.format-1.bak`, path]) {
    await expect(call('projects.open', { path: file, passphrase: "it's the first" })).rejects.toThrow('is wrong');
    await call('projects.open', { path: file, passphrase: 'the second' });
    expect(await settled()).toMatchObject({ encrypted: true, results });
  }
  await call('project.passphrase', { current: 'the second' });
  expect(inTheClear()).toEqual(['old.seatwise']);
});

test('the command line will not replace a project that a window has open', async () => {
  const { call, settled } = startSession();
  await call('projects.create', { title: 'Open', passphrase: 'a passphrase' });
  const { status, stderr } = await runStudy(city, ['--project', (await settled()).path]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('open in another Seatwise window')]);
});
