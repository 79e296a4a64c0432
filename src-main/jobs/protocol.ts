import type { Failure } from '@shared/text/errors';

export interface Request {
  task: string;
  /** Left out when the worker still holds it from the last request. */
  shared?: object;
  args: unknown;
}

export type Response =
  | { type: 'progress'; fraction: number; message?: string }
  | { type: 'done'; value: unknown }
  | { type: 'failed'; failure: Failure };
