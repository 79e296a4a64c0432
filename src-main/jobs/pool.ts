import type { TaskOptions } from '@shared/analyses/job';
import { CancelledError, fromFailure } from '@shared/text/errors';
import { locale } from '@shared/text/locale';
import { msg, type Text } from '@shared/text/message';
import { inEnglish } from '@shared/text/printer';
import { Worker } from 'node:worker_threads';
import type { Request, Response } from './protocol';
import type { SharedOf, TaskArgs, TaskName, TaskResult } from './tasks';

/** The launcher's bound on short-lived objects, for hosts that it does not start. */
const YOUNG_MB = 48;

export interface PoolOptions extends TaskOptions {
  /** It leaves so much behind that its thread is ended afterwards, which frees that at once. */
  bulky?: boolean;
}

interface Pending extends PoolOptions {
  request: Required<Request>;
  settle(outcome: { value: unknown } | { error: unknown }): void;
}

interface Slot {
  worker: Worker;
  holds?: WeakRef<object>;
  task?: Pending;
}

/** Worker threads, started as needed. Cancelling a task ends its thread, so no task has to check for it. */
export class WorkerPool {
  private slots: Slot[] = [];
  private queue: Pending[] = [];

  constructor(
    readonly script: string,
    readonly size: number,
  ) {}

  run<Name extends TaskName>(
    task: Name,
    shared: SharedOf<Name>,
    args: TaskArgs<Name>,
    options: PoolOptions = {},
  ): Promise<TaskResult<Name>> {
    return new Promise((resolve, reject) => {
      if (options.signal?.aborted) throw new CancelledError();
      const abandon = (): void => this.abandon(pending, new CancelledError());
      const cancel = options.graceMs ? (): unknown => setTimeout(abandon, options.graceMs).unref() : abandon;
      const pending: Pending = {
        ...options,
        request: { task, shared, args },
        settle(outcome) {
          options.signal?.removeEventListener('abort', cancel);
          if ('error' in outcome) reject(outcome.error);
          else resolve(outcome.value as TaskResult<Name>);
        },
      };
      options.signal?.addEventListener('abort', cancel);
      this.queue.push(pending);
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    const { slots, queue } = this;
    [this.slots, this.queue] = [[], []];
    for (const pending of [...queue, ...slots.map(({ task }) => task)])
      pending?.settle({ error: new CancelledError() });
    await Promise.all(slots.map(({ worker }) => worker.terminate()));
  }

  private dispatch(): void {
    for (;;) {
      const busy = this.slots.filter(({ task }) => task).length;
      const next = this.queue.find(({ interactive }) => interactive) ?? this.queue[0];
      if (!next || busy >= this.size + (next.interactive ? 1 : 0)) return;
      this.queue.splice(this.queue.indexOf(next), 1);
      if (next.signal?.aborted) next.settle({ error: new CancelledError() });
      else this.start(next);
    }
  }

  private start(pending: Pending): void {
    const { task, shared, args } = pending.request;
    const idle = this.slots.filter((slot) => !slot.task);
    const primed = idle.find(({ holds }) => holds?.deref() === shared);
    const slot = primed ?? idle[0] ?? this.spawn();
    try {
      slot.worker.postMessage((primed ? { task, args } : pending.request) satisfies Request);
      slot.task = pending;
      slot.holds = new WeakRef(shared);
    } catch (error) {
      pending.settle({ error });
    }
  }

  private spawn(): Slot {
    const options = { workerData: { locale: locale().tag }, resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MB } };
    const slot: Slot = { worker: new Worker(this.script, options) };
    const died = (reason: Text): void => {
      this.slots = this.slots.filter((other) => other !== slot);
      const message = msg('jobs.calculationStoppedUnexpectedly', { reason });
      if (slot.task) this.abandon(slot.task, new Error(inEnglish(message)));
      slot.task = undefined;
    };
    slot.worker.on('error', (error: NodeJS.ErrnoException) =>
      died(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? msg('jobs.ranOutMemory') : error.message),
    );
    slot.worker.on('exit', (code) => died(msg('jobs.exitCode', { code })));
    slot.worker.on('message', (response: Response) => {
      const { task } = slot;
      if (response.type === 'progress') return task?.progress?.(response.fraction, response.message);
      slot.task = undefined;
      if (task?.bulky) this.retire(slot);
      task?.settle(response.type === 'done' ? { value: response.value } : { error: fromFailure(response.failure) });
      this.dispatch();
    });
    this.slots.push(slot);
    return slot;
  }

  private retire(slot: Slot): void {
    this.slots = this.slots.filter((other) => other !== slot);
    slot.task = undefined;
    void slot.worker.terminate();
  }

  private abandon(pending: Pending, error: Error): void {
    const slot = this.slots.find(({ task }) => task === pending);
    this.queue = this.queue.filter((other) => other !== pending);
    if (slot) this.retire(slot);
    pending.settle({ error });
    this.dispatch();
  }
}
