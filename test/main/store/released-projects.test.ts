import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../support/cli';
import { startSession } from '../../support/session';
import { ROOT } from '../../support/shared-data';

const BOTH_SIDES = { kind: 'model', name: 'Both sides' };

/** A synthetic project saved by 28fdc83, with a result of every kind and the checkpoint of a fit that ran out of time. */
async function opened(encrypted) {
  const folder = scratch();
  const path = join(folder, 'city.seatwise');
  copyFileSync(
    join(ROOT, `test/fixtures/projects/synthetic-every-kind-format-2${encrypted ? '-encrypted' : ''}.seatwise`),
    path,
  );
  const app = startSession(folder);
  await app.call('projects.open', { path, passphrase: encrypted ? 'synthetic city' : undefined });
  return app;
}

test.each([false, true])(
  'every result is there, is not out of date, and says that it is older (encrypted: %s)',
  async (encrypted) => {
    const { call, settled } = await opened(encrypted);
    const { results } = await settled();
    expect(new Set(results.map(({ kind }) => kind))).toEqual(
      new Set(['replay', 'model', 'dry-run', 'scenario', 'exploration']),
    );
    expect(results.filter(({ version, outOfDate, olderEngine }) => !version || outOfDate || !olderEngine)).toEqual([]);
    expect(results.filter(({ resumable }) => resumable)).toMatchObject([BOTH_SIDES]);
    expect((await call('replay.placements', { search: '', offset: 0, limit: 1 })).total).toBe(120);
    const page = Buffer.from((await call('report.save', { template: 'full', format: 'html' })).bytes).toString();
    for (const text of [...results.map(({ name }) => name), 'An earlier version of Seatwise computed this'])
      expect(page).toContain(text);
  },
);

test('a scenario fits an older model again, and leaves the rest marked', async () => {
  const { call, settled } = await opened();
  await call('results.run', { kind: 'scenario', name: 'Low income first' });
  const fresh = (await settled()).results.filter(({ olderEngine }) => !olderEngine);
  expect(fresh.map(({ kind, name }) => `${kind} ${name}`)).toEqual(['model Lists', 'scenario Low income first']);
});

test('its checkpoint outlives a new name and a term ticked again, and the fit goes on from it', async () => {
  const { call, settled } = await opened();
  const evaluations = async (key) => (await call('results.get', key)).result.sampling.evaluations;
  const before = await evaluations(BOTH_SIDES);
  const { models } = (await settled()).study;
  const edit = (changes) =>
    call('study.update', { models: models.with(2, { ...models[2], name: 'Renamed', ...changes }) });
  await edit({});
  await edit({ student: ['distance'] });
  await edit({ student: ['distance', '1'], minutes: 0.05 });
  const key = { kind: 'model', name: 'Renamed' };
  expect((await settled()).results.find(({ name }) => name === key.name)).toMatchObject({
    resumable: true,
    outOfDate: false,
  });
  await call('results.run', key);
  await settled();
  expect(await evaluations(key)).toBeGreaterThan(before);
});
