import { ARGUMENTS_HEADER, SECRET_HEADER } from '@shared/study/api/wire';
import { fromFailure } from '@shared/text/errors';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { BUILT_MAIN, scratch } from './cli';

/** Settings that make a Node process note its attempts to use the network, and a way to read them. */
export function networkRecorder() {
  const file = join(scratch({ record: '' }), 'record');
  const lines = () => readFileSync(file, 'utf8').split('\n').filter(Boolean);
  return {
    env: { NODE_OPTIONS: `--import ${new URL('record-network.js', import.meta.url)}`, SEATWISE_NETWORK_RECORD: file },
    threads: () => lines().filter((line) => line === 'recording').length,
    attempts: () => lines().filter((line) => line !== 'recording'),
  };
}

/** Seatwise in a process of its own, called as its window would. With `largestFile`, in bytes, no file can grow past that. */
export async function startHost(home, { largestFile } = {}) {
  const command = [process.execPath, join(BUILT_MAIN, 'cli.js'), 'open', '--browser', '--no-open'];
  const limited = ['sh', '-c', `ulimit -f ${Math.ceil(largestFile / 512)} && exec "$@"`, 'sh', ...command];
  const [program, ...args] = largestFile ? limited : command;
  const child = spawn(program, args, {
    env: { ...process.env, SEATWISE_HOME: home, TMPDIR: home },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(child, 'exit');
  const kill = () => (child.kill('SIGKILL'), exited);
  onTestFinished(kill);
  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  if (typeof address !== 'string') throw new Error(`Seatwise exited with ${address} before it served anything.`);
  const { origin, hash } = new URL(address);

  async function call(method, { bytes, ...rest } = {}) {
    const json = JSON.stringify(rest);
    const headers = { [SECRET_HEADER]: hash.slice(1), ...(bytes && { [ARGUMENTS_HEADER]: encodeURIComponent(json) }) };
    const response = await fetch(`${origin}/api/${method}`, { method: 'POST', headers, body: bytes ?? json });
    if (response.headers.has(ARGUMENTS_HEADER)) return { bytes: await response.bytes() };
    const { value, failure } = await response.json();
    if (failure) throw fromFailure(failure);
    return value;
  }
  async function settled() {
    let state = await call('app.state');
    while (state.project.jobs.length > 0) state = await call('app.state', { after: state.revision });
    return state.project;
  }
  return { call, settled, kill };
}

export async function importFiles(call, { files, study }) {
  for (const [name, text] of Object.entries(files)) await call('data.stage', { name, bytes: Buffer.from(text) });
  await call('data.confirm', { data: study.data });
}
