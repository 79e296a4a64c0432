import { WAITING } from '@shared/analyses/offers';
import { parseStudy } from '@shared/study/study';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runStudy } from '../../support/cli';
import { startSession } from '../../support/session';
import { answeredTown } from '../../support/zoned-town';

const town = answeredTown({ pupils: 300, schools: 5 });
const decliner = town.pupils.find(({ assigned }) => assigned).student;
const late = `student,area,poor,choice 1,choice 2\n${decliner},,,,\nLate1,A3,1,S1,S0`;
const study = {
  ...town.study,
  offers: { enrolled: 'enrolled', secondRound: { file: 'late.csv' } },
  costs: { currency: 'USD', perSchool: 100_000, perPupil: 5000, transport: { beyond: 2, rate: 300 } },
  groups: { ...town.study.groups, 'First catchment': 'catchment == "S0"' },
  scenarios: [{ name: 'Redrawn', redraw: { A0: 'S1', A1: 'S1', A2: 'S1' }, close: ['S4'], draws: 5, listMoves: true }],
  proposals: [{ name: 'New map', group: 'poor', mostMoved: 0.25, draws: 3 }],
  closures: [{ name: 'Fewer schools', draws: 2 }],
};

test("one study runs the whole of an authority's year, and its report names no pupil", async () => {
  const run = await runStudy({ study, files: { ...town.files, 'late.csv': late } }, ['--report', 'html']);
  expect(run.status, run.stderr).toBe(0);
  expect(readdirSync(join(run.folder, 'out')).sort()).toEqual([
    'assignments.csv',
    'catchments.csv',
    'lottery.csv',
    'moves.csv',
    'redrawn-1.geojson',
    'report.html',
    'results.json',
    'second-round.csv',
    'waiting-lists.csv',
  ]);
  const { scenarios, proposals, closures, waitingLists } = run.results();
  expect(scenarios[0].costs.schools.change.mean).toBe(-100_000);
  expect(proposals[0].plans.length).toBeGreaterThan(1);
  for (const { moved, simulated } of proposals[0].plans) expect([moved <= 75, !!simulated]).toEqual([true, true]);
  expect(closures[0].rankings.map(({ length }) => length)).toEqual([5, 10, 10]);
  expect(waitingLists.secondRound).toMatchObject({ declined: 1, late: 1, blockingPairs: 0 });
  const report = run
    .output('report.html')
    .toString()
    .replace(/base64,[^"')]*|<svg.*?<\/svg>/gs, '');
  for (const text of [
    'Yearly costs, USD',
    'Safe offers',
    'The second round',
    'When families choose',
    'Sets of three',
    'Are lost to the system',
  ])
    expect(report).toContain(text);
  for (const text of [report, run.output('results.json').toString(), run.stderr])
    expect(text).not.toMatch(/\bP\d+\b|Late1|polygons/);
});

test('in a project, a bad file of declines changes nothing, and each pupil-level file is logged', async () => {
  const { session, call, settled } = startSession();
  await call('projects.create', { title: 'Year' });
  for (const name of Object.values(town.study.data))
    await call('data.stage', { name, bytes: Buffer.from(town.files[name]) });
  await session.project.importData(parseStudy({ data: town.study.data }).data);
  await call('study.update', { rules: town.rules(), scenarios: [{ name: 'Closed', close: ['S0'] }] });
  await call('secondRound.add', { name: 'late.csv', bytes: Buffer.from(late) });
  await expect(call('secondRound.add', { name: 'bad.csv', bytes: Buffer.from('student\nNobody') })).rejects.toThrow(
    'bad.csv, row 2',
  );
  const { path, study: saved } = await settled();
  expect(JSON.stringify(saved)).not.toContain('Late1');
  await call('projects.close');
  await call('projects.open', { path });
  await call('results.run', WAITING);
  expect((await settled()).results.filter(({ error }) => error)).toEqual([]);
  const { bytes } = await call('results.file', { ...WAITING, file: 'second-round.csv' });
  expect(Buffer.from(bytes).toString()).toContain('Late1');
  await call('scenario.moves', { name: 'Closed' });
  await call('rules.file', { file: 'lottery.csv' });
  const log = JSON.stringify(await call('project.log'));
  expect(log.match(/pupil-export/g)).toHaveLength(3);
});
