import { SHARING_TASTES } from '../../behaviour/newcomers/panel';
import type { Job, Task } from '../job';

const BATCH = SHARING_TASTES;

/** Runs draws in short batches on every worker, and gives them in their own order. */
export async function drawsInBatches<Input extends object, Args, Outcome>(
  job: Job,
  task: Task<Input, Args & { first: number; count: number }, Outcome[]>,
  input: Input,
  args: Args,
  { first = 0, draws, progress }: { first?: number; draws: number; progress(fraction: number): void },
): Promise<Outcome[]> {
  const batches: Outcome[][] = [];
  let [next, done, failed] = [0, 0, false];
  const work = async (): Promise<void> => {
    while (!failed && next * BATCH < draws) {
      const at = next++;
      const batch = { ...args, first: first + at * BATCH, count: Math.min(BATCH, draws - at * BATCH) };
      batches[at] = await job.run(task, input, batch).catch((error) => {
        failed = true;
        throw error;
      });
      progress((done += batch.count) / draws);
    }
  };
  await Promise.all(Array.from({ length: job.workers }, work));
  return batches.flat();
}

/** What a worker makes of an input, which it keeps while the input stays the same object. */
export function keptFor<Input extends object, Made>(make: (input: Input) => Made): (input: Input) => Made {
  const kept = new WeakMap<Input, Made>();
  return (input) => kept.get(input) ?? kept.set(input, make(input)).get(input)!;
}
