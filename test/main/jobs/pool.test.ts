import { Jobs, timeLeft } from '@main/jobs/jobs';
import { WorkerPool } from '@main/jobs/pool';
import { CancelledError } from '@shared/text/errors';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../support/cli';

const WORKER = `
  import { parentPort } from 'node:worker_threads';
  parentPort.on('message', ({ task, shared, args }) => {
    if (task === 'exit') process.exit(3);
    if (task === 'throw') throw new Error('broken');
    parentPort.postMessage({ type: 'progress', fraction: 0.5 });
    while (task === 'spin');
    parentPort.postMessage({ type: 'done', value: { args, sent: shared !== undefined } });
  });`;

function poolOf(size) {
  const pool = new WorkerPool(join(scratch({ 'worker.mjs': WORKER }), 'worker.mjs'), size);
  onTestFinished(() => pool.close());
  return pool;
}

test.each(['exit', 'throw'])('a worker that dies (%s) fails its task and no other', async (task) => {
  const pool = poolOf(1);
  const [before, dying, after] = await Promise.allSettled([
    pool.run('echo', {}, 1),
    pool.run(task, {}, 2),
    pool.run('echo', {}, 3),
  ]);
  expect([before.value.args, after.value.args]).toEqual([1, 3]);
  expect(dying.reason.message).toMatch(/stopped unexpectedly.*Your project is unchanged/);
});

test('a worker keeps its input for the next task, unless the last was bulky', async () => {
  const [pool, shared] = [poolOf(1), {}];
  const runs = await Promise.all([false, true, false].map((bulky) => pool.run('echo', shared, 0, { bulky })));
  expect(runs.map(({ sent }) => sent)).toEqual([true, false, true]);
});

test('cancelling stops a busy worker, and the queue moves on', async () => {
  const pool = poolOf(1);
  const controller = new AbortController();
  const spinning = pool.run('spin', {}, 0, { signal: controller.signal, progress: () => controller.abort() });
  const queued = pool.run('echo', {}, 1);
  await expect(spinning).rejects.toBeInstanceOf(CancelledError);
  expect((await queued).args).toBe(1);
});

test('an interactive task does not wait behind long work', async () => {
  const pool = poolOf(1);
  pool.run('spin', {}, 0).catch(() => {});
  expect((await pool.run('echo', {}, 1, { interactive: true })).args).toBe(1);
});

test('a large input is sent to a worker once', async () => {
  const [pool, shared] = [poolOf(1), {}];
  const sent = [];
  for (const input of [shared, shared, {}]) sent.push((await pool.run('echo', input, 0)).sent);
  expect(sent).toEqual([true, false, true]);
});

test('a job joins one on the same inputs, replaces one on others, and remembers its failure', async () => {
  const jobs = new Jobs(() => {});
  const key = { kind: 'model', name: 'm' };
  let signal;
  const first = jobs.run(key, 'a', (job) => new Promise(() => (signal = job.signal)));
  expect(jobs.run(key, 'a', async () => 'unused')).toBe(first);
  await expect(jobs.run(key, 'b', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(signal.aborted).toBe(true);
  expect([jobs.failureOf(key, 'b'), jobs.failureOf(key, 'c'), jobs.states()]).toEqual(['no', undefined, []]);
});

test('time left follows the pace since the first report', () => {
  let now = 5000;
  const estimate = timeLeft(() => now);
  expect(estimate(0.5)).toBeUndefined();
  now += 10_000;
  expect(estimate(0.6)).toBeCloseTo(40);
});
