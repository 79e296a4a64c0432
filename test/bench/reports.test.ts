import { writeReports } from '@main/services/report';
import { syntheticCountry } from '../support/country';
import { REPORT_FORMATS } from '@shared/document/report-spec';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runStudy } from '../support/cli';
import { startSession } from '../support/session';
import { describeWithData, magallanesStudy } from '../support/shared-data';

/** Also prints the processor time of all threads, which a busy machine changes less. */
async function secondsOf(name, work) {
  const [started, used] = [performance.now(), process.cpuUsage()];
  await work();
  const [seconds, { user, system }] = [(performance.now() - started) / 1000, process.cpuUsage(used)];
  console.log(`${name}: ${seconds.toFixed(1)} s, and ${((user + system) / 1e6).toFixed(1)} s of processor time`);
  return seconds;
}

describeWithData('the Magallanes report', () => {
  test('all four formats in 5 s', async () => {
    const { folder } = await runStudy({ study: magallanesStudy() }, ['--project', 'm.seatwise']);
    const { session, call } = startSession();
    await call('projects.open', { path: join(folder, 'm.seatwise') });
    // No worker has started yet, so this includes loading every library.
    const seconds = await secondsOf('Magallanes, four formats', () =>
      writeReports(session, { template: 'full', formats: [...REPORT_FORMATS] }),
    );
    expect(seconds).toBeLessThan(5);
  });
});

test('an encrypted country opens in 3 s', async () => {
  const passphrase = 'four unrelated words';
  const run = await runStudy(syntheticCountry(500_000, 10_000), ['--project', 'c.seatwise'], {
    env: { SEATWISE_PASSPHRASE: passphrase },
  });
  const [path, { call }] = [join(run.folder, 'c.seatwise'), startSession()];
  const seconds = await secondsOf(
    `Opening an encrypted country of ${(statSync(path).size / 1e6).toFixed(0)} MB`,
    async () => {
      await call('projects.open', { path, passphrase });
      expect((await call('app.state')).project).toMatchObject({ encrypted: true, profile: { students: 500_000 } });
      expect((await call('replay.placements', { search: '', offset: 0, limit: 15 })).total).toBe(500_000);
    },
  );
  expect(seconds).toBeLessThan(3);
});
