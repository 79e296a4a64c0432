import { smallTableTasks } from '../import/small-tables';
import { importTasks } from '../import/tasks';
import { reportTasks } from '../report/tasks';
import { analysisTask } from './analysis-tasks';
import { checkTasks } from './check-tasks';
import { yearTasks } from './year-tasks';

/**
 * The work that a worker can do. A task takes a large input, which the worker keeps while it stays the same object,
 * then small arguments, then a progress callback.
 */
export const tasks = { ...importTasks, ...smallTableTasks, ...checkTasks, ...yearTasks, ...reportTasks, analysisTask };

type Tasks = typeof tasks;
export type TaskName = keyof Tasks;
export type SharedOf<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskArgs<Name extends TaskName> = Tasks[Name] extends (
  shared: never,
  args: infer Args,
  ...rest: never
) => unknown
  ? Args
  : never;
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
