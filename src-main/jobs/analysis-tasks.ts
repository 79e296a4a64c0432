import type { Job, Task } from '@shared/analyses/job';
import { ANALYSES } from '@shared/analyses/registry';
import type { Progress } from '@shared/text/progress';
import type { WorkerPool } from './pool';

type Tasks = Map<string, Task>;

let known: Tasks | undefined;

function allTasks(): Tasks {
  return (known ??= new Map(
    ANALYSES.all.flatMap(({ name, tasks }) => Object.entries(tasks).map(([own, task]) => [`${name} ${own}`, task])),
  ));
}

/** In a worker: runs an analysis's task by its name. */
export function analysisTask(
  input: object,
  { name, args }: { name: string; args: unknown },
  progress: Progress,
): unknown {
  return allTasks().get(name)!(input as never, args as never, progress);
}

/** In the main process: sends analyses' tasks to the pool, until `signal` stops them. */
export function tasksOn(pool: WorkerPool, signal?: AbortSignal): Job['run'] {
  return (task, input, args, options) => {
    const [name] = [...allTasks()].find(([, one]) => one === task) ?? [];
    if (!name) throw new Error(`No analysis lists the task ${task.name}.`);
    return pool.run('analysisTask', input, { name, args }, { signal, ...options }) as Promise<never>;
  };
}
