import type { Plan } from '@shared/analyses/plan';
import { withCatchments } from '@shared/market/catchments/homes';
import { CATCHMENT, type Catchments } from '@shared/market/catchments/spec';
import type { AttributeProfile } from '@shared/market/data-profile';
import type { TextAttribute } from '@shared/market/market';
import { InputError } from '@shared/text/errors';
import type { Imported } from '../import/tasks';

type Data = Pick<Imported, 'market' | 'profile'>;

/** It stays one object while the catchments are the same, so that workers keep what they have made of it. */
const kept = new WeakMap<Imported, { given: Catchments; key: string; data: Data }>();

function derive({ market: plain, profile }: Data, catchments: Catchments): Data {
  const market = withCatchments(plain, catchments);
  const { codes, levels } = market.students.attributes.at(-1) as TextAttribute;
  const used = [...new Set(codes)].flatMap((code) => levels[code] ?? []);
  const others = profile.attributes.filter(
    ({ owner, name }) => owner !== 'student' || name.toLowerCase() !== CATCHMENT,
  );
  const attribute: AttributeProfile = {
    name: CATCHMENT,
    formula: others.some(({ name }) => name.toLowerCase() === CATCHMENT) ? `student.${CATCHMENT}` : CATCHMENT,
    owner: 'student',
    kind: 'text',
    missing: codes.filter((code) => code < 0).length,
    levelCount: used.length,
    levels: used,
  };
  return { market, profile: { ...profile, attributes: [...others, attribute], warnings: market.warnings } };
}

/** The data with today's catchments in it, for groups and models as well as for rules. */
export function zoned(imported: Imported, { rules }: Plan): Data {
  const [given, last] = [rules?.catchments, kept.get(imported)];
  if (!given) return imported;
  if (last?.given === given) return last.data;
  const key = JSON.stringify(given);
  let data: Data = imported;
  try {
    data = last?.key === key ? last.data : derive(imported, given);
  } catch (error) {
    // The project must still open. Whatever runs the rules meets the same fault, and reports it.
    if (!(error instanceof InputError)) throw error;
  }
  kept.set(imported, { given, key, data });
  return data;
}
