import { Store } from '@main/store/store';
import { copyFileSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../support/cli';
import { importFiles } from '../../support/host';
import { filesWithPupils, markedCity, PUPIL_MARK } from '../../support/kills';
import { startSession } from '../../support/session';
import { ROOT } from '../../support/shared-data';

const city = markedCity(1, 150);
const pupils = (count) => Buffer.from(`student\n${`${PUPIL_MARK}1\n`.repeat(count)}`);

async function created(passphrase) {
  const folder = scratch();
  const app = startSession(folder);
  await app.call('projects.create', { title: 'City', passphrase });
  return { ...app, folder, path: join(folder, 'City.seatwise') };
}

async function imported(study) {
  const app = await created();
  await importFiles(app.call, city);
  await app.call('study.update', { rules: city.study.rules, models: city.study.models, ...study });
  await app.settled();
  return app;
}

test('an unfinished import comes back with its files, small and large, and leaves nothing once it is given up', async () => {
  const { call, folder, path } = await created();
  const files = { 'small.csv': pupils(2), 'large.csv': pupils(500_000) };
  for (const [name, bytes] of Object.entries(files)) await call('data.stage', { name, bytes });
  await call('project.saveDraft', { json: '{"step":1}' });
  await call('projects.close');
  await call('projects.open', { path });
  expect(await call('project.draft')).toEqual({ json: '{"step":1}', staged: Object.keys(files) });
  for (const [file, bytes] of Object.entries(files))
    expect(bytes.equals((await call('data.export', { file })).bytes)).toBe(true);
  await call('data.discard');
  await call('projects.close');
  expect(filesWithPupils(folder)).toEqual([]);
  await call('projects.open', { path });
  expect(await call('project.draft')).toEqual({ json: undefined, staged: [] });
});

test('after a crash, a large file that was waiting is not mistaken for an earlier one of its name', async () => {
  const { call, path } = await created();
  for (const count of [2, 500_000]) {
    await call('data.stage', { name: 'pupils.csv', bytes: pupils(count) });
    await call('project.saveDraft', { json: `${count}` });
  }
  const copy = join(scratch(), 'crashed.seatwise');
  copyFileSync(path, copy);
  const store = Store.open(copy);
  expect(store.draft()).toEqual({ json: '500000', files: new Map() });
  store.close();
});

test("an encrypted project's draft is encrypted", async () => {
  const { call, folder } = await created('a long passphrase');
  await call('data.stage', { name: 'pupils.csv', bytes: pupils(5) });
  await call('project.saveDraft', { json: JSON.stringify(PUPIL_MARK) });
  expect(filesWithPupils(folder)).toEqual([]);
});

test('commentary that was saved as it was typed is undone in one step', async () => {
  const { call, settled } = await created();
  for (const summary of ['The', 'The board', 'The board agreed'])
    await call('study.update', { report: { commentary: { summary } } });
  await call('project.undo');
  const { study, undo } = await settled();
  expect([study.report, undo]).toEqual([undefined, undefined]);
});

test('Cancel on a scenario stops the fit that it waits for, and all that wait with it, and each says so', async () => {
  const scenarios = ['A', 'B'].map((name) => ({ name, model: 'Tastes', draws: 2 }));
  const { call, settled, session } = await imported({
    models: [{ ...city.study.models[0], name: 'Tastes' }],
    scenarios,
  });
  await Promise.all(scenarios.map(({ name }) => call('results.run', { kind: 'scenario', name })));
  expect(session.project.jobs.states().map(({ name }) => name)).toEqual(['A', 'B', 'Tastes']);
  await call('jobs.cancel', { kind: 'scenario', name: 'B' });
  const stopped = async () => (await settled()).results.slice(1).map((one) => [one.name, !!one.version, !!one.stopped]);
  expect(await stopped()).toEqual(['Tastes', 'A', 'B'].map((name) => [name, false, true]));
  await call('results.run', { kind: 'scenario', name: 'A' });
  expect(await stopped()).toEqual([
    ['Tastes', true, false],
    ['A', true, false],
    ['B', false, true],
  ]);
});

test('more seats can be placed from today, with the answer of a scenario that changes nothing', async () => {
  const [model, seats] = [city.study.models[0].name, { kind: 'seats', seats: 4, draws: 3 }];
  const explorations = [
    { ...seats, name: 'Today', model },
    { ...seats, name: 'Nothing', scenario: 'Nothing' },
  ];
  const { call, settled } = await imported({ scenarios: [{ name: 'Nothing', model }], explorations });
  const answers = [];
  for (const { name } of explorations) {
    await call('results.run', { kind: 'exploration', name });
    await settled();
    const { allocation, best } = (await call('results.get', { kind: 'exploration', name })).result;
    answers.push({ allocation, best });
  }
  expect(answers[0]).toEqual(answers[1]);
  expect(answers[0].best.figures[0].mean).toBeGreaterThan(0);
  await call('study.update', { rules: { ...city.study.rules, listLimit: 2 } });
  expect((await settled()).results.find(({ name }) => name === 'Today').outOfDate).toBe(true);
});

test('a project is renamed with its file and backups, never over another, and deleted with them', async () => {
  const folder = scratch();
  copyFileSync(
    join(ROOT, 'test/fixtures/projects/synthetic-format-2-encrypted.seatwise'),
    join(folder, 'Old.seatwise'),
  );
  const { call, settled } = startSession(folder);
  await call('projects.create', { title: 'New' });
  await call('projects.open', { path: join(folder, 'Old.seatwise'), passphrase: 'synthetic city' });
  const { results } = await settled();
  await call('project.rename', { title: 'New' });
  const path = join(folder, 'New 2.seatwise');
  expect(await settled()).toMatchObject({ path, encrypted: true, results, study: { title: 'New' } });
  const projects = () => readdirSync(folder).filter((name) => /seatwise(?!-journal)/.test(name));
  expect(projects()).toEqual(['New 2.seatwise', 'New 2.seatwise.format-2.bak', 'New.seatwise']);

  const other = startSession(folder);
  await expect(other.call('projects.delete', { path })).rejects.toThrow('open in another');
  writeFileSync(join(folder, 'notes.txt'), '');
  await expect(call('projects.delete', { path: join(folder, 'notes.txt') })).rejects.toThrow(
    'not one of your projects',
  );
  await call('projects.delete', { path });
  expect([projects(), existsSync(join(folder, 'notes.txt'))]).toEqual([['New.seatwise'], true]);
});

test('an example opens as the same copy, with what was done in it', async () => {
  const { call, session } = startSession();
  await call('projects.example', { id: 'city' });
  await call('study.update', { seed: 7 });
  await call('projects.example', { id: 'city' });
  await call('projects.close');
  await call('projects.example', { id: 'city' });
  expect([session.project.study.seed, (await call('projects.list')).projects.length]).toEqual([7, 1]);
});
