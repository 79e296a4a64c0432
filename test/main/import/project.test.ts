import { syntheticCountry } from '../../support/country';
import { CancelledError } from '@shared/text/errors';
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, seatwise } from '../../support/cli';
import { startSession } from '../../support/session';

const SMALL = {
  choices: { file: 'c' },
  schools: { file: 's', steps: [{ step: 'join', file: 'j', on: { school: 'id' } }] },
};

async function smallProject() {
  const app = startSession();
  const stage = async (files) => {
    for (const [name, text] of Object.entries(files)) await app.call('data.stage', { name, bytes: Buffer.from(text) });
  };
  await app.call('projects.create', { title: 'Test' });
  await stage({ c: 'student,school,rank\n1,A,1\n', s: 'school\nA\n', j: 'id,seats\nA,4\n', unused: 'x' });
  await app.call('data.confirm', { data: SMALL });
  const state = await app.settled();
  return { ...app, stage, state, saved: readFileSync(state.path) };
}

test('a project keeps joined files, and runs its steps again when it is reopened', async () => {
  const { call, state } = await smallProject();
  await call('projects.close');
  await call('projects.open', { path: state.path });
  const { files, profile } = (await call('app.state')).project;
  expect([files.map(({ name }) => name), profile.seats]).toEqual([['c', 'j', 's'], 4]);
});

test('a failed import lists its rows and changes nothing', async () => {
  const { call, stage, settled, state, saved } = await smallProject();
  await stage({ c: 'student,school,rank\n1,B,1\n2,C,1\n' });
  await expect(call('data.confirm', { data: SMALL })).rejects.toThrow('"B"');
  expect((await call('data.problems')).refusals.map(({ place }) => place.row)).toEqual([2, 3]);
  expect([await settled(), readFileSync(state.path).equals(saved)]).toEqual([state, true]);
  await call('data.discard');
  expect((await call('data.rows', { table: 'choices', spec: SMALL.choices, from: 0, count: 9 })).rows).toEqual([
    ['1', 'A', '1'],
  ]);
});

test('an import that is cancelled part way changes nothing', async () => {
  const { session, call, stage, settled, state, saved } = await smallProject();
  const { study, files } = syntheticCountry(100_000, 1000);
  await stage(files);
  session.on('change', () => {
    const [job] = session.project.jobs.states();
    if (job?.fraction > 0) void call('jobs.cancel', job);
  });
  await expect(call('data.confirm', { data: study.data })).rejects.toThrow(CancelledError);
  session.removeAllListeners('change');
  expect([await settled(), readFileSync(state.path).equals(saved)]).toEqual([state, true]);
});

test('the command line refuses a file past the limit without reading it', async () => {
  const cwd = scratch({ 'big.csv': '', 'study.json': JSON.stringify({ data: { choices: 'big.csv' } }) });
  // Sparse, so it takes no room.
  truncateSync(join(cwd, 'big.csv'), 600e6);
  const run = await seatwise(['run', 'study.json', '--out', 'out'], { cwd });
  expect([run.status, run.stderr]).toEqual([2, expect.stringContaining('600 MB, and the limit is 500 MB')]);
});
