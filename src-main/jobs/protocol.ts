import type { Failure } from '@shared/text/errors';
import type { Text } from '@shared/text/message';

export interface Request {
  task: string;
  /** Left out when the worker still holds it from the last request. */
  shared?: object;
  args: unknown;
}

export type Response =
  | { type: 'progress'; fraction: number; message?: Text }
  | { type: 'done'; value: unknown }
  | { type: 'failed'; failure: Failure };
