import { z } from 'zod';

const PROTO = '__proto__';
/** No file or form gives a name with a zero byte in it. */
const STAND_IN = `${PROTO}\0`;

function withKeyRenamed<T>(record: T, from: string, to: string): T {
  if (typeof record !== 'object' || record === null || !Object.hasOwn(record, from)) return record;
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key === from ? to : key, value])) as T;
}

/** A record whose keys are the analyst's own names. Zod's would drop one called `__proto__` without a word. */
export function byName<Value extends z.ZodType>(
  key: z.ZodString,
  value: Value,
): z.ZodType<Record<string, z.output<Value>>> {
  const record = z.record(key, value).overwrite((parsed) => withKeyRenamed(parsed, STAND_IN, PROTO));
  return z.preprocess((given) => withKeyRenamed(given, PROTO, STAND_IN), record);
}
