import { msg, type Text } from '../text/message';

// A form is data, so that a feature can own one without knowing the window that draws it.

export interface Option {
  value: string;
  label: Text;
}

interface Labelled {
  label: Text;
  hint?: Text;
}

/** It edits one key of a spec, unless `value` and `set` say otherwise. An emptied field removes its key. */
interface Input<Value> extends Labelled {
  key: string;
  /** What leaving it empty means, where it may be. */
  none?: Text;
  value?: Value;
  /** What applies when the key is absent. Choosing it removes the key. */
  usual?: Value;
  /** The keys that a new value changes. */
  set?(value: Value | undefined): object;
}

export type EditField =
  | ({ type: 'schools' | 'school' | 'text' } & Input<string>)
  /** With `bySchool`, whether a student is covered may depend on the school. */
  | ({ type: 'students'; bySchool?: boolean } & Input<string>)
  /** `percent` is kept as a share. */
  | ({ type: 'number' | 'whole' | 'percent'; least?: number; most?: number; step?: number } & Input<number>)
  | ({ type: 'choice'; options: Option[] } & Input<string>)
  | ({ type: 'choices'; options: Option[] } & Input<string[]>)
  /** One number for all, or a column that gives each its own. */
  | ({ type: 'amount'; options: Option[] } & Input<number | string>)
  | ({ type: 'numbers'; item: string; least: number } & Input<number[]>)
  /** These edit several keys of a rule: its `share` or `seats`, and its `criteria` or `points`. */
  | ({ type: 'size' | 'priorities' } & Input<never>)
  /** A file beyond the data. Its value is the name that the project gives it. */
  | ({ type: 'file' } & Input<string>)
  | ({ type: 'tick' } & Input<boolean>)
  | ({ type: 'seats by school' } & Input<Record<string, number>>)
  /** Yes-or-no formulas, each built in a dialog whose title is `lead`. */
  | ({ type: 'conditions'; action: Text; lead: Text; studentsOnly?: boolean; single?: boolean } & Input<string[]>);

export type Field =
  | EditField
  | ({ type: 'group'; fields: Fields } & Labelled)
  | { type: 'row'; fields: Fields }
  | { type: 'columns'; columns: Fields[] }
  | { type: 'note'; text: Text; tone?: 'info' | 'warning' };

/** A field that does not apply is written `condition && field`. */
export type Fields = (Field | false | undefined)[];

/** Options that are shown as they are. */
export function named(values: readonly string[]): Option[] {
  return values.map((value) => ({ value, label: value }));
}

export const SCHOOLS_FIELD: Field = { key: 'schools', label: msg('settings.whichSchools'), type: 'schools' };

export function choice(key: string, label: Text, options: Option[], none?: Text): Field & { type: 'choice' } {
  return { type: 'choice', key, label, options, none };
}
