import type { z } from 'zod';
import { msg, type Text } from '../text/message';

/** The keys whose numbers are shares, which the window shows as percentages. */
const SHARES = ['share', 'change', 'sincere'];

/** The first complaint. A huge whole number also breaks the computer's own limit, which is not the one to tell. */
export function tightest({ issues }: z.ZodError): z.core.$ZodIssue {
  const isBound = ({ code, path }: z.core.$ZodIssue): boolean =>
    code === issues[0].code && ['too_big', 'too_small'].includes(code) && path.join() === issues[0].path.join();
  return issues.findLast(isBound) ?? issues[0];
}

/** The limit that a number in a form has passed, as a sentence, if that is what is wrong with the form. */
export function beyondLimit(error: z.ZodError | undefined): Text | undefined {
  const issue = error?.issues.findLast(
    (one) => (one.code === 'too_big' || one.code === 'too_small') && ['number', 'int'].includes(one.origin),
  );
  const shown = (limit: number | bigint): string =>
    SHARES.includes(String(issue?.path.at(-1))) ? `${100 * Number(limit)}%` : String(limit);
  if (issue?.code === 'too_big') return msg('settings.mostAllowed', { shown: shown(issue.maximum) });
  if (issue?.code !== 'too_small') return undefined;
  return issue.inclusive
    ? msg('settings.leastAllowed', { shown: shown(issue.minimum) })
    : msg('settings.giveMoreThan', { shown: shown(issue.minimum) });
}
