import { toFailure } from '@shared/text/errors';
import { setLocale } from '@shared/text/locale';
import type { Progress } from '@shared/text/progress';
import { parentPort, workerData } from 'node:worker_threads';
import type { Request, Response } from './protocol';
import { tasks, type TaskName } from './tasks';

const PROGRESS_EVERY_MS = 100;

setLocale(workerData?.locale);

const send = (response: Response): void => parentPort?.postMessage(response);
let shared: object | undefined;
let lastProgress = 0;

const progress: Progress = (fraction, message) => {
  if (performance.now() - lastProgress < PROGRESS_EVERY_MS) return;
  lastProgress = performance.now();
  send({ type: 'progress', fraction, message });
};

parentPort?.on('message', async (request: Request) => {
  shared = request.shared ?? shared;
  try {
    const task = tasks[request.task as TaskName] as (shared: unknown, args: unknown, progress: Progress) => unknown;
    send({ type: 'done', value: await task(shared, request.args, progress) });
  } catch (error) {
    send({ type: 'failed', failure: toFailure(error) });
  }
});
