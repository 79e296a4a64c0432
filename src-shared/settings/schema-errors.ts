import { closest } from 'fastest-levenshtein';
import { z } from 'zod';
import { didYouMean, InputError, quoteList, type Problem } from '../text/errors';
import { msg, phrase, type Text } from '../text/message';
import { tightest } from './number-limits';

type Issue = z.core.$ZodIssue;

const TYPE_WORDS: Record<string, Text> = {
  int: msg('settings.wholeNumber'),
  number: msg('settings.number'),
  string: msg('settings.textQuotes'),
  boolean: msg('settings.trueFalse'),
  array: msg('settings.listSquareBrackets'),
  object: msg('settings.keysValuesCurly'),
  record: msg('settings.keysValuesCurly'),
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
    const hint = known.length > 0 ? msg('settings.nearestKnownKey', { closest: closest(issue.keys[0], known) }) : '';
    const remedy = msg('settings.keysAllowedHere', { hint, known: quoteList(known, 30) });
    return { code: 'unknown-key', cause: msg('settings.notKnownKey', { key: issue.keys[0] }), remedy };
  }
  if (value === Infinity || value === -Infinity)
    return {
      code: 'bad-study',
      cause: msg('settings.numberTooLarge'),
      remedy: msg('settings.giveOneFewer'),
    };
  const cause =
    value === undefined
      ? msg('settings.missing')
      : msg('settings.notAllowed', { value: JSON.stringify(value).slice(0, 80) });
  return { code: 'bad-study', cause, remedy: remedyFor(issue, value) };
}

function remedyFor(issue: Issue, value: unknown): Text {
  const oneOf = (options: readonly unknown[]): Text => {
    const names = options.map(String);
    const hint = typeof value === 'string' ? didYouMean(value, names) : '';
    return msg('settings.versionSeatwiseAccepts', { hint, names: quoteList(names, 20) });
  };
  switch (issue.code) {
    case 'invalid_value':
      return oneOf(issue.values);
    case 'invalid_union':
      return 'options' in issue && issue.options ? oneOf(issue.options) : msg('settings.checkFormStudy');
    case 'invalid_type':
      return msg('settings.give', { typeWord: TYPE_WORDS[issue.expected] ?? issue.expected });
    case 'too_small':
      if (typeof value !== 'number')
        return msg('settings.giveLeast', { minimum: Number(issue.minimum), unit: unitOf(issue.origin) });
      return msg('settings.giveLeastMore', { ifAt: !!issue.inclusive, minimum: Number(issue.minimum) });
    case 'too_big':
      return msg('settings.giveMost', {
        maximum: Number(issue.maximum),
        text: typeof value === 'number' ? '' : phrase` ${unitOf(issue.origin)}`,
      });
    default:
      return issue.message;
  }
}

function unitOf(origin: string): Text {
  return msg('settings.unitOf', { origin });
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
