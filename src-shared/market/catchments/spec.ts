import { z } from 'zod';
import { byName } from '../../settings/by-name';

const text = z.string().min(1);

/** One area. A polygon is its outer ring and then its holes, each an encoded polyline with six decimal places. */
const zone = z.strictObject({
  area: text,
  /** As the file has it: an id, a name, or a key of `matches`. Empty for none. */
  school: z.string(),
  polygons: z.array(z.array(text).min(1)).min(1).optional(),
});

export const catchmentsSchema = z.strictObject({
  /** The command line reads this into `zones`, unless the study has them already. */
  file: text.optional(),
  /** The file's fields for each area's school, and for its own name. */
  school: text.optional(),
  area: text.optional(),
  /** For areas with no outlines: the students' column that says where each lives. The default is `area`. */
  by: text.optional(),
  /** The school that each of the file's names means, as the analyst confirmed it. `null` is none. */
  matches: byName(z.string(), text.nullable()).optional(),
  zones: z.array(zone).min(1).optional(),
});

export type Catchments = z.infer<typeof catchmentsSchema>;
export type Zone = z.infer<typeof zone>;

/** The students' attribute that catchments give. */
export const CATCHMENT = 'catchment';

/** For a report or a result, where outlines would only be in the way. */
export function withoutOutlines<T>(value: T): T {
  const brief = (key: string, item: unknown): unknown =>
    key === 'catchments' && Array.isArray((item as Catchments | null)?.zones)
      ? { ...(item as Catchments), zones: (item as Catchments).zones!.length }
      : item;
  return value === undefined ? value : JSON.parse(JSON.stringify(value, brief));
}
