import { closest } from 'fastest-levenshtein';
import { z } from 'zod';
import { didYouMean, InputError, quoteList, type Problem } from '../text/errors';
import { tightest } from './number-limits';

type Issue = z.core.$ZodIssue;

const TYPE_WORDS: Record<string, string> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list in square brackets',
  object: 'keys and values in curly brackets',
  record: 'keys and values in curly brackets',
};

/** Parses with a schema, and turns its first complaint into a message with the key, the value and the remedy. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown, file?: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  // A misspelt key also shows up as a missing one, and the misspelling is the cause.
  const issue = result.error.issues.find(({ code }) => code === 'unrecognized_keys') ?? tightest(result.error);
  const key = issue.path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`)).join('');
  throw new InputError({ place: { file, key: key.replace(/^\./, '') }, ...explain(issue, schema, value) });
}

function explain(issue: Issue, schema: z.ZodType, root: unknown): Omit<Problem, 'place'> {
  const value = issue.path.reduce<unknown>(child, root);
  if (issue.code === 'unrecognized_keys') {
    const known = keysAt(schema, root, issue.path);
    const hint = known.length > 0 ? `The nearest known key is "${closest(issue.keys[0], known)}". ` : '';
    const remedy = `${hint}The keys allowed here are ${quoteList(known, 30)}.`;
    return { code: 'unknown-key', cause: `"${issue.keys[0]}" is not a known key.`, remedy };
  }
  if (value === Infinity || value === -Infinity)
    return {
      code: 'bad-study',
      cause: 'This number is too large to hold.',
      remedy: 'Give one with fewer than 300 digits.',
    };
  const cause = value === undefined ? 'This is missing.' : `${JSON.stringify(value).slice(0, 80)} is not allowed.`;
  return { code: 'bad-study', cause, remedy: remedyFor(issue, value) };
}

function remedyFor(issue: Issue, value: unknown): string {
  const oneOf = (options: readonly unknown[]): string => {
    const names = options.map(String);
    const hint = typeof value === 'string' ? didYouMean(value, names) : '';
    return `${hint}This version of Seatwise accepts ${quoteList(names, 20)}.`;
  };
  switch (issue.code) {
    case 'invalid_value':
      return oneOf(issue.values);
    case 'invalid_union':
      return 'options' in issue && issue.options ? oneOf(issue.options) : 'Check its form in the study file guide.';
    case 'invalid_type':
      return `Give ${TYPE_WORDS[issue.expected] ?? issue.expected}.`;
    case 'too_small':
      if (typeof value !== 'number') return `Give at least ${issue.minimum} ${unitOf(issue.origin)}.`;
      return `Give ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}.`;
    case 'too_big':
      return `Give at most ${issue.maximum}${typeof value === 'number' ? '' : ` ${unitOf(issue.origin)}`}.`;
    default:
      return issue.message;
  }
}

function unitOf(origin: string): string {
  return origin === 'string' ? 'character(s)' : 'item(s)';
}

function child(value: unknown, key: PropertyKey): unknown {
  return (value as Record<PropertyKey, unknown> | null | undefined)?.[key];
}

/** The keys that the schema allows in the object at a path. */
function keysAt(schema: z.core.$ZodType, value: unknown, path: PropertyKey[]): string[] {
  if (
    schema instanceof z.ZodOptional ||
    schema instanceof z.ZodDefault ||
    schema instanceof z.ZodNullable ||
    schema instanceof z.ZodLazy
  ) {
    return keysAt(schema.unwrap(), value, path);
  }
  if (schema instanceof z.ZodPipe) return [...keysAt(schema.in, value, path), ...keysAt(schema.out, value, path)];
  if (schema instanceof z.ZodUnion) {
    const tag = schema instanceof z.ZodDiscriminatedUnion ? schema.def.discriminator : undefined;
    const fits = (option: z.core.$ZodType): boolean =>
      !tag || (option instanceof z.ZodObject && z.safeParse(option.shape[tag], child(value, tag)).success);
    return [...new Set(schema.options.filter(fits).flatMap((option) => keysAt(option, value, path)))];
  }
  if (path.length === 0) return schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
  const [head, ...rest] = path;
  if (schema instanceof z.ZodObject) return keysAt(schema.shape[String(head)], child(value, head), rest);
  if (schema instanceof z.ZodArray) return keysAt(schema.element, child(value, head), rest);
  if (schema instanceof z.ZodRecord) return keysAt(schema.valueType, child(value, head), rest);
  return [];
}
