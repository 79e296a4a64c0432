import { resultKeysOf } from '@shared/analyses/registry';
import { syntheticCity } from '@shared/examples/city';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startSession } from '../../support/session';
import { openExample } from '../../support/two-sided-project';

async function example() {
  const app = startSession();
  const city = syntheticCity(1, 200);
  const compute = await openExample(app.session, city, join(app.session.environment.projectsFolder, 'City.seatwise'));
  for (const { kind, name } of resultKeysOf(app.session.project.study)) await compute(kind, name);
  return { ...app, state: await app.settled() };
}

const stale = ({ results }) => results.filter(({ outOfDate }) => outOfDate).map(({ name }) => name);

test('a reopened project has everything that it had', async () => {
  const { call, state } = await example();
  const all = () => Promise.all(state.results.map(({ kind, name }) => call('results.get', { kind, name })));
  const before = await all();
  expect(before.every(({ result }) => result)).toBe(true);
  await call('projects.close');
  await call('projects.open', { path: (await call('projects.list')).projects[0].path });
  expect((await call('app.state')).project).toEqual(state);
  expect(await all()).toEqual(before);
});

test('a change marks only what depends on it, and undoing it clears the mark', async () => {
  const { call, settled, state } = await example();
  const { models, scenarios } = state.study;
  await call('study.update', { scenarios: scenarios.with(0, { ...scenarios[0], draws: 50 }) });
  expect(stale(await settled())).toEqual([scenarios[0].name]);
  await call('study.update', { scenarios, models: [{ ...models[0], student: ['distance'] }] });
  expect(stale(await settled())).toEqual([models[0], ...scenarios].map(({ name }) => name));
  await call('study.update', { models });
  expect(stale(await settled())).toEqual([]);
});

test('bad data, a bad study and a failed fit leave the project file as it was', async () => {
  const { call, settled, state } = await example();
  const before = readFileSync(state.path);
  await call('data.stage', { name: 'choices.csv', bytes: Buffer.from('student,school,rank\nS1,Nowhere,1') });
  await expect(call('data.confirm', { data: state.study.data })).rejects.toThrow(/row 2, column "school".*"Nowhere"/);
  await expect(call('study.update', { groups: {} })).rejects.toThrow('no group named');
  expect(readFileSync(state.path).equals(before)).toBe(true);

  const key = { kind: 'model', name: state.study.models[0].name };
  const good = await call('results.get', key);
  await call('study.update', { models: [{ ...state.study.models[0], student: ['arts', '1 - arts'] }] });
  await call('results.run', key);
  expect((await settled()).results[1]).toMatchObject({ outOfDate: true, error: expect.stringContaining('collinear') });
  expect(await call('results.get', key)).toEqual(good);
});

test('a cancelled run keeps the earlier result, and is no failure', async () => {
  const { call, settled, state } = await example();
  const key = { kind: 'scenario', name: state.study.scenarios[0].name };
  await call('study.update', { scenarios: [{ ...state.study.scenarios[0], draws: 100_000 }] });
  await call('results.run', key);
  await expect
    .poll(async () => (await call('app.state')).project.jobs[0].fraction, { timeout: 60_000 })
    .toBeGreaterThan(0);
  await call('jobs.cancel', key);
  expect((await settled()).results[2]).toMatchObject({ outOfDate: true, error: undefined });
  expect((await call('results.get', key)).result.draws).toBe(200);
});

test('a scenario repeats that its model has warnings, and that fees are not counted', async () => {
  const { call, settled, state } = await example();
  const [model] = state.study.models;
  const scenario = {
    name: 'Paid',
    model: model.name,
    draws: 40,
    rules: { mechanism: 'paid-seats-stable', paidSeats: { share: 0.1 } },
  };
  await call('study.update', { models: [{ ...model, cluster: 'floor(score / 50)' }], scenarios: [scenario] });
  await call('results.run', { kind: 'scenario', name: 'Paid' });
  await settled();
  const { result } = await call('results.get', { kind: 'scenario', name: 'Paid' });
  expect(result.warnings.map(({ code }) => code)).toEqual([
    'model-warnings',
    'lists-not-adapted',
    'no-outside-option',
    'fees-not-counted',
  ]);
});

test('renaming a model or a scenario makes nothing out of date, and results take the new names', async () => {
  const { call, settled, state } = await example();
  const { models, scenarios } = state.study;
  await call('study.update', { models: [{ ...models[0], name: 'Tastes (2026)' }] });
  const { study } = await settled();
  await call('study.update', { scenarios: study.scenarios.with(0, { ...study.scenarios[0], name: 'First' }) });
  const { results, path } = await settled();
  expect(results.filter(({ version, outOfDate }) => !version || outOfDate)).toEqual([]);
  await call('projects.close');
  await call('projects.open', { path });
  const all = await Promise.all(results.map(({ kind, name }) => call('results.get', { kind, name })));
  expect(all[2].result).toMatchObject({ name: 'First', spec: { name: 'First', model: 'Tastes (2026)' } });
  expect(all[2].result.warnings[0].message).toContain('Scenario "First"');
  expect(JSON.stringify(all)).not.toMatch(new RegExp(`${models[0].name}|${scenarios[0].name}`));
});

test('a term that is unticked and ticked again returns to its place, so the fit still stands', async () => {
  const { call, settled, state } = await example();
  const [model] = state.study.models;
  const [first, ...others] = model.student;
  await call('study.update', { models: [{ ...model, student: others }] });
  expect(stale(await settled())).toContain(model.name);
  await call('study.update', { models: [{ ...model, student: [...others, first] }] });
  const after = await settled();
  expect([stale(after), after.study.models]).toEqual([[], [model]]);
});
