import { importTasks } from '../import/tasks';
import { modelTasks } from '../project/model-tasks';
import { rulesTasks } from '../project/rules-tasks';
import { scenarioTasks } from '../project/scenario-tasks';
import { reportTasks } from '../report/tasks';

/**
 * The work that a worker can do. A task takes a large input, which the worker keeps while it stays the same object,
 * then small arguments, then a progress callback.
 */
export const tasks = { ...importTasks, ...rulesTasks, ...modelTasks, ...scenarioTasks, ...reportTasks };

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
