import { z } from 'zod';
import type { Field } from '../../settings/fields';
import { msg } from '../../text/message';

export const DEFAULT_MINUTES = 30;

export const timeBudget = z.number().positive().max(100_000).optional();

export function minutesOf({ minutes }: { minutes?: number }): number {
  return minutes ?? DEFAULT_MINUTES;
}

export const BUDGET_FIELD: Field = {
  type: 'number',
  key: 'minutes',
  label: msg('sampling.stopAfterMany'),
  usual: DEFAULT_MINUTES,
  least: 0.01,
  most: 100_000,
  step: 10,
};
