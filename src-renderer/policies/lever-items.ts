import { PLAIN, type Lever } from '@shared/policy/levers/lever';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import type { Fields } from '@shared/settings/fields';
import { z } from 'zod';

/** One of a lever's items, as its dialog edits it. */
export type Item = Record<string, unknown>;

export function holdsMany({ schema }: Lever): boolean {
  return schema instanceof z.ZodArray;
}

export function itemsOf(scenario: ScenarioSpec, { name }: Lever): Item[] {
  return [Reflect.get(scenario, name) ?? []]
    .flat()
    .map((item) => (typeof item === 'object' ? item : { [PLAIN]: item }));
}

export function withItems(scenario: ScenarioSpec, lever: Lever, fields: Fields, items: Item[]): ScenarioSpec {
  const isPlain = fields.some((field) => field && 'key' in field && field.key === PLAIN);
  // A blank is kept as null, so that it is refused and not taken for no lever.
  const values = items.map((item) => (isPlain ? (item[PLAIN] ?? null) : item));
  return { ...scenario, [lever.name]: holdsMany(lever) && values.length > 0 ? values : values[0] };
}
