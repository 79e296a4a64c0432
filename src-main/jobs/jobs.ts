import type { Job } from '@shared/analyses/job';
import type { JobKey, JobState } from '@shared/study/api';
import { problemInWindow } from '@shared/study/problem-in-window';
import { CancelledError, describeProblem, InputError, type Problem } from '@shared/text/errors';
import { msg, type Text } from '@shared/text/message';
import { setMaxListeners } from 'node:events';

export interface RunningJob extends Pick<Job, 'signal' | 'progress' | 'preview'> {
  /** Says which other job this one is waiting for, if any. It shows that job's progress, and Cancel stops both. */
  waitFor(other: JobKey | undefined): void;
}

interface Running {
  state: JobState;
  inputs: string;
  controller: AbortController;
  done: Promise<unknown>;
  preview?: { result: unknown; version: string };
  awaited?: JobKey;
}

function idOf({ kind, name }: JobKey): string {
  return `${kind}:${name}`;
}

/** Time left, from the pace since the first report. Set-up before that, and a resumed run's head start, do not count. */
export function timeLeft(now = (): number => performance.now()): (fraction: number) => number | undefined {
  let first: { time: number; fraction: number } | undefined;
  return (fraction) => {
    if (!first || fraction < first.fraction) first = { time: now(), fraction };
    const [elapsed, gained] = [(now() - first.time) / 1000, fraction - first.fraction];
    return elapsed >= 1 && gained >= 0.01 ? (elapsed * (1 - fraction)) / gained : undefined;
  };
}

/** The running jobs, at most one for each key, and why the last one of each key failed. */
export class Jobs {
  private readonly running = new Map<string, Running>();
  private readonly failures = new Map<string, { inputs: string; message: Text }>();
  /** The inputs of each job that the analyst stopped. */
  private readonly stops = new Map<string, string>();
  private previews = 0;

  constructor(private readonly changed: () => void) {}

  /** Joins a job that is already running on the same inputs, and replaces one running on others. */
  run<T>(key: JobKey, inputs: string, work: (job: RunningJob) => Promise<T>): Promise<T> {
    const id = idOf(key);
    const earlier = this.running.get(id);
    if (earlier?.inputs === inputs && !earlier.controller.signal.aborted) return earlier.done as Promise<T>;
    earlier?.controller.abort();
    this.failures.delete(id);
    this.stops.delete(id);

    const controller = new AbortController();
    setMaxListeners(0, controller.signal);
    const estimate = timeLeft();
    const job: RunningJob = {
      signal: controller.signal,
      progress: (reported, message) => {
        const fraction = Math.min(1, Math.max(0, reported || 0));
        running.state = { ...key, fraction, message, secondsLeft: estimate(fraction) };
        this.changed();
      },
      preview: (result) => {
        running.preview = { result, version: `preview ${++this.previews}` };
        this.changed();
      },
      waitFor: (other) => void (running.awaited = other),
    };
    const done = Promise.resolve(job)
      .then(work)
      .catch((error: Error) => {
        if (!(error instanceof CancelledError))
          this.failures.set(id, {
            inputs,
            message: error instanceof InputError ? failureText(error.problem) : error.message,
          });
        throw error;
      })
      .finally(() => {
        // If one of its tasks failed, the others should not run on.
        controller.abort();
        if (this.running.get(id) === running) this.running.delete(id);
        this.changed();
      });
    const running: Running = { state: { ...key, fraction: 0 }, inputs, controller, done };
    this.running.set(id, running);
    this.changed();
    return done;
  }

  cancel(key: JobKey): void {
    this.running.get(idOf(key))?.controller.abort();
  }

  /** The analyst's Cancel. It also stops the job that this one is waiting for, and so all that wait for that. */
  stop(key: JobKey): void {
    const job = this.running.get(idOf(key));
    if (!job || job.controller.signal.aborted) return;
    this.stops.set(idOf(key), job.inputs);
    job.controller.abort();
    if (job.awaited) this.stop(job.awaited);
    for (const { state, awaited } of this.running.values())
      if (awaited && idOf(awaited) === idOf(key)) this.stop(state);
  }

  isRunning(key: JobKey): boolean {
    return this.running.has(idOf(key));
  }

  wasStopped(key: JobKey, inputs: string): boolean {
    return this.stops.get(idOf(key)) === inputs && !this.isRunning(key);
  }

  cancelAll(): void {
    for (const { controller } of this.running.values()) controller.abort();
  }

  states(): JobState[] {
    return [...this.running.values()].map(({ state, awaited }) => {
      const other = awaited && this.running.get(idOf(awaited))?.state;
      return other ? { ...state, fraction: other.fraction, secondsLeft: other.secondsLeft } : state;
    });
  }

  previewOf(key: JobKey): Running['preview'] {
    return this.running.get(idOf(key))?.preview;
  }

  /** A failure is forgotten once the inputs that caused it have changed. */
  failureOf(key: JobKey, inputs: string): Text | undefined {
    const failure = this.failures.get(idOf(key));
    return failure?.inputs === inputs ? failure.message : undefined;
  }
}

/** A script reads the study's key, and the window its own name for that place. */
function failureText(problem: Problem): Text {
  return msg('jobs.failure', { inStudy: describeProblem(problem), inWindow: problemInWindow(problem) });
}
