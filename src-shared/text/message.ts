import type english from '../../resources/locales/en.json';
import type { Cell } from './cells';

// Words and figures are plain data until they are printed, so that one result can be shown in either language, and
// with or without its small counts. `$` says what each is.

export type MessageKey = keyof typeof english;

/** A string is the analyst's own, such as a name, and is printed as it is. */
export type Text = string | Message | Phrase | Cell;

export type Values = Record<string, Text | number | boolean | undefined>;

export interface Message {
  $: 'message';
  key: MessageKey;
  values?: Values;
  /** Its English, which a saved result keeps in case a later catalogue has no such key. */
  saved?: string;
}

type Phrase =
  | { $: 'joined'; parts: Text[]; by: Text }
  | { $: 'listed'; items: Text[]; type: 'conjunction' | 'disjunction' }
  | { $: 'cased'; text: Text; as: 'lower' | 'sentence' | 'mid-sentence' };

export function msg(key: MessageKey, values?: Values): Message {
  return { $: 'message', key, values };
}

export function joined(parts: readonly (Text | false | 0 | null | undefined)[], by: Text = ''): Text {
  const kept = parts.filter((part) => !!part) as Text[];
  return kept.length > 1 ? { $: 'joined', parts: kept, by } : (kept[0] ?? '');
}

/** Texts with only punctuation between them. Words belong in the catalogues. */
export function phrase(marks: TemplateStringsArray, ...parts: (Text | number)[]): Text {
  return joined(marks.flatMap((mark, at) => [mark, typeof parts[at] === 'number' ? String(parts[at]) : parts[at]]));
}

/** "a, b and c", or "a, b or c". */
export function listed(all: readonly (Text | false)[], type: 'conjunction' | 'disjunction' = 'conjunction'): Text {
  const items = all.filter((item) => item !== false);
  return items.length > 1 ? { $: 'listed', items, type } : (items[0] ?? '');
}

export const lowerCase = (text: Text): Text => text && { $: 'cased', text, as: 'lower' };
export const sentenceCase = (text: Text): Text => text && { $: 'cased', text, as: 'sentence' };
export const midSentence = (text: Text): Text => text && { $: 'cased', text, as: 'mid-sentence' };

export function isText(value: unknown): value is Exclude<Text, string> {
  return typeof value === 'object' && value !== null && typeof Reflect.get(value, '$') === 'string';
}

/** Whether a text is, or holds, a certain message. */
export function mentions(text: Text, key: MessageKey): boolean {
  return identityOf(text).includes(`"key":"${key}"`);
}

/** Plain data with each text in it changed. */
export function withTexts<T>(value: T, change: (text: Exclude<Text, string>) => unknown): T {
  if (isText(value)) return change(value) as T;
  if (Array.isArray(value))
    return (typeof value[0] === 'number' ? value : value.map((one) => withTexts(one, change))) as T;
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withTexts(part, change)])) as T;
}

/** The same for texts that say the same. */
export function identityOf(text: Text): string {
  return JSON.stringify(text, (key, value) => (key === 'saved' ? undefined : value));
}

export function distinct<T>(all: readonly T[], textOf: (one: T) => Text = (one) => one as Text): T[] {
  return [...new Map(all.map((one) => [identityOf(textOf(one)), one])).values()];
}
