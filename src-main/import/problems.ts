import type { DataProblem, Fix } from '@shared/market/input/data-problems';
import { describeProblem, InputError } from '@shared/text/errors';
import { decimal } from '@shared/text/format';
import { identityOf, joined, msg, phrase, type Text } from '@shared/text/message';
import { cell, placeOf, type Column, type Table } from './table';

/** Of each kind. The rest are counted. */
const LISTED = 100;
const IN_MESSAGE = 10;

/** Several problems at once. The window lists them, and its message gives the first few for the command line. */
export class DataProblems extends InputError {
  constructor(readonly problems: DataProblem[]) {
    const [first, ...others] = problems;
    const shown = others.slice(0, IN_MESSAGE - 1).map((problem) => phrase`\n${describeProblem(problem)}`);
    const more = problems.reduce((sum, { unlisted = 0 }) => sum + unlisted, others.length - shown.length);
    const rest = more > 0 ? msg('import.moreProblemProblems', { count: decimal(more) }) : '';
    super({ ...first, remedy: joined([first.remedy, ...shown, rest]) });
  }
}

/** The problems behind an error. A bug is thrown again. */
export function problemsIn(error: unknown): DataProblem[] {
  if (error instanceof DataProblems) return error.problems;
  if (error instanceof InputError) return [error.problem];
  throw error;
}

export function refuse(problems: DataProblem[]): void {
  if (problems.length > 0) throw new DataProblems(problems);
}

export type Explanation = [cause: Text, remedy: Text, ...fixes: Fix[]];

export const SAVE_AGAIN = msg('import.openWorkbookExcel');

/** Whatever else seems wrong with such a cell follows from this. */
function unsavedFormula(column: Column | undefined, row: number): Explanation | undefined {
  if (!column?.spelling?.unsaved?.has(cell(column, row))) return undefined;
  return [msg('import.formulaNoSaved', { cell: cell(column, row) }), SAVE_AGAIN];
}

/** One problem for each of the first rows, with the rest counted. */
export function problemsAt(
  table: Table,
  code: string,
  rows: ArrayLike<number>,
  column: Column | undefined,
  explain: (row: number) => Explanation,
): DataProblem[] {
  return Array.from({ length: Math.min(rows.length, LISTED) }, (_, at) => {
    const [cause, remedy, ...fixes] = unsavedFormula(column, rows[at]) ?? explain(rows[at]);
    // The values of a respelling can be many, so only the first problem carries them.
    const offered = fixes.map((fix) =>
      at > 0 && fix.respell ? { ...fix, respell: { ...fix.respell, values: [] } } : fix,
    );
    const unlisted = at === LISTED - 1 && rows.length > LISTED ? rows.length - LISTED : undefined;
    return { code, place: placeOf(table, rows[at], column), cause, remedy, fixes: offered, unlisted };
  });
}

/** Does some work, and says which table or step any problem belongs to. */
export function about<T>(context: Pick<DataProblem, 'table' | 'step'>, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new DataProblems(problemsIn(error).map((problem) => ({ ...context, ...problem })));
  }
}

/** Runs every check although one fails, so that the analyst sees all that is wrong at once. */
export function together<Results extends unknown[]>(...checks: { [At in keyof Results]: () => Results[At] }): Results {
  const found = new Map<string, DataProblem>();
  const results = checks.map((check) => {
    try {
      return check();
    } catch (error) {
      for (const problem of problemsIn(error))
        found.set(`${problem.table} ${identityOf(describeProblem(problem))}`, problem);
      return undefined;
    }
  });
  refuse([...found.values()]);
  return results as Results;
}
