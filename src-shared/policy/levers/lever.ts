import { z } from 'zod';
import type { Setting } from '../../admission/admit';
import { hasQueue, mechanismOf } from '../../admission/mechanisms/registry';
import type { Setup } from '../../behaviour/regime';
import type { DataProfile } from '../../market/data-profile';
import { selectStudents } from '../../market/formula/terms';
import type { Market } from '../../market/market';
import type { Fields } from '../../settings/fields';
import { didYouMean, impossible, InputError } from '../../text/errors';
import { exact } from '../../text/format';
import { lowerCase, msg, phrase, type Text } from '../../text/message';

/** Schools open and close first, and then the applicants change, so that later levers cover them all. */
export const STAGES = ['schools', 'applicants', 'policy', 'last'] as const;

/** One kind of change that a scenario can make, beyond its rules. */
export interface Lever<Name extends string = string, Value = unknown> {
  /** Its key in a scenario. */
  name: Name;
  schema: z.ZodType<Value>;
  /** The default is `policy`. Within a stage, levers apply in the registry's order. */
  stage?: (typeof STAGES)[number];
  apply(setup: Setup, value: Value): Partial<Setup>;
  /** One phrase for each item. */
  describe(value: Value): Text[];
  /** One phrase for them all, where there are too many to name. */
  summarise?(items: number): Text;
  /** What to call each number that can be varied, by its key. The key of a plain value is the lever's. */
  dials?: Record<string, Text> | ((key: string) => Text);
  /** The schools and the groups that it names. */
  schools?(value: Value): string[];
  groups?(value: Value): string[];
  /** Where it needs a model: the start of a sentence that says so. */
  needsModel?: Text;
  /** Where it needs families to list afresh: why. */
  needsNewLists?: Text;
  /** Whether a family can gain or lose by it without changing school. */
  revalues?: boolean;
  /** Fields for one item, in a dialog. Without a title, they edit the scenario and always stand in its form. */
  form: { title?: Text; help?: Text; fields(choices: LeverChoices): Fields };
}

export interface LeverChoices {
  profile: DataProfile;
  groups: string[];
}

/** Gives a lever the types of its name and schema. */
export function lever<Name extends string, Value>(own: Lever<Name, Value>): Lever<Name, Value> {
  return own;
}

/** The key of the one field of a lever whose items are plain values. */
export const PLAIN = 'value';

export const formula = z.string().trim().min(1);
/** A yes-or-no formula over school attributes. Without one, a lever covers every school. */
export const someSchools = formula.optional();
/** The name of one of the study's groups, or a yes-or-no formula. Without one, a lever covers every student. */
export const someStudents = formula.optional();
export const MOST_SEATS = 100_000_000;
export const seatCount = z.int().min(0).max(MOST_SEATS);

export const moreOrFewer = (amount: number): string => (amount < 0 ? 'fewer' : 'more');
export const inPercent = (share: number): Text => phrase`${exact(100 * Math.abs(share))}%`;

/** `does` is what the scenario does to it, such as "closes". */
export function schoolNamed({ schools }: Market, id: string, does: Text): number {
  const school = schools.ids.indexOf(id);
  if (school >= 0) return school;
  throw new InputError({
    code: 'unknown-school',
    cause: msg('levers.whichNotSchool', { does, id }),
    remedy: msg('levers.useIdFrom', { guess: didYouMean(id, schools.ids) }),
  });
}

/** The students that a group's name or a formula picks out, or all of them. */
export function studentsNamed({ market, groups }: Setting, students = '1'): Uint8Array {
  return selectStudents(market, Object.hasOwn(groups, students) ? groups[students] : students);
}

/** Refuses a change to schools' own rankings where they count for nothing. */
export function checkSchoolsRank({ rules }: Setup): void {
  if (!hasQueue(rules)) return;
  throw impossible(
    msg('levers.underAllStudents', { label: lowerCase(mechanismOf(rules).label) }),
    msg('levers.changeWhatQueue'),
  );
}
