import { closest, distance } from 'fastest-levenshtein';
import { confidential } from './cells';
import { joined, listed, msg, phrase, type Text } from './message';
import { inEnglish } from './printer';

/** Where in the analyst's input a problem lies. Rows count from 1, as a spreadsheet shows them. */
export interface Place {
  file?: string;
  row?: number;
  column?: string;
  /** A path in the study, such as `models[0].student`. */
  key?: string;
}

export interface Problem {
  code: string;
  place?: Place;
  /** What is wrong, with the offending value. */
  cause: Text;
  remedy: Text;
}

/** Something the analyst should know about a result that still stands. */
export interface Warning {
  code: string;
  message: Text;
  /** Whether a step of the import raised it, whose own record says the same. */
  ofStep?: boolean;
}

/** Input that the analyst can mend. Anything else that is thrown is a bug. */
export class InputError extends Error {
  override name = 'InputError';
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(inEnglish(describeProblem(problem)));
    this.problem = problem;
  }
}

export class CancelledError extends Error {
  override name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

export function describeProblem({ place = {}, cause, remedy }: Problem): Text {
  const { file, row, column, key } = place;
  const where = joined(
    [
      file,
      row !== undefined && confidential(msg('text.row', { row })),
      column !== undefined && msg('text.column', { column }),
      !!key && (file ? msg('text.at', { key }) : msg('text.at2', { key })),
    ],
    ', ',
  );
  return joined([where && phrase`${where}:`, cause, remedy], ' ');
}

/** An error in a form that can cross a thread or reach the window. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'bug';
  message: string;
  problem?: Problem;
  stack?: string;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message, problem: error.problem };
  if (error instanceof CancelledError) return { kind: 'cancelled', message: error.message };
  if (error instanceof Error) return { kind: 'bug', message: error.message, stack: error.stack };
  return { kind: 'bug', message: String(error) };
}

export function fromFailure(failure: Failure): Error {
  if (failure.problem) return new InputError(failure.problem);
  if (failure.kind === 'cancelled') return new CancelledError();
  return Object.assign(new Error(failure.message), failure.stack && { stack: failure.stack });
}

/** The known name that a wrong one most likely meant, if any is near. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const lower = known.map((candidate) => candidate.toLowerCase());
  const best = closest(name.toLowerCase(), lower);
  const near = distance(name.toLowerCase(), best) <= Math.max(2, name.length / 2);
  return near ? known[lower.indexOf(best)] : undefined;
}

/** `Did you mean "x"? `, or nothing. */
export function didYouMean(name: string, known: readonly string[]): Text {
  const guess = nearest(name, known);
  return guess === undefined ? '' : msg('text.didYouMean', { guess });
}

/** `"a", "b" and 3 more`, for messages. */
export function quoteList(names: readonly Text[], limit = 8): Text {
  const shown = names.slice(0, limit).map((name) => phrase`"${name}"`);
  return listed(names.length > limit ? [...shown, msg('text.more', { count: names.length - limit })] : shown);
}

/** Gives bad input that has no place of its own the part of the study that it came from. */
export function locate(key: string, error: unknown): unknown {
  return error instanceof InputError && !error.problem.place
    ? new InputError({ ...error.problem, place: { key } })
    : error;
}

export function within<T>(key: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw locate(key, error);
  }
}

/** Codes of scenarios that are well written but cannot happen. Others go on without them. */
const IMPOSSIBLE = ['impossible-scenario', 'contradictory-rules', 'rejected-model'];

export function impossible(cause: Text, remedy: Text): InputError {
  return new InputError({ code: 'impossible-scenario', cause, remedy });
}

export function isImpossible(error: unknown): error is InputError {
  return error instanceof InputError && IMPOSSIBLE.includes(error.problem.code);
}
