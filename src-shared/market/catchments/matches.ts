import { distance } from 'fastest-levenshtein';
import { mean } from '../../numerics/summary';
import { InputError, quoteList } from '../../text/errors';
import { msg } from '../../text/message';
import { UNPLACED, type Market } from '../market';
import { finderOf, folded, namesOf } from '../names';
import { contains, outlineOf } from './geometry';
import type { Catchments } from './spec';

/** A name in a file of catchments that is no school's id or name, with the schools that it may mean, likeliest first. */
export interface NearMatch {
  name: string;
  candidates: { id: string; name?: string }[];
  /** The first of them, where nothing else comes close. It still has to be confirmed. */
  likely?: string;
}

const MOST_CANDIDATES = 5;

const wordsOf = (name: string): string[] =>
  name
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .map(folded)
    .filter(Boolean);

function likeness(a: string, b: string): number {
  if (a === b) return 1;
  if (/\d/.test(a + b)) return Number(a) === Number(b) ? 1 : 0;
  if (a.length >= 3 && b.startsWith(a)) return 0.7;
  const alike = 1 - distance(a, b) / Math.max(a.length, b.length);
  return alike >= 0.7 ? 0.8 * alike : 0;
}

/** The school that a name means: UNPLACED for none, and undefined where that has yet to be confirmed. */
export function schoolMeant(market: Market, { matches = {} }: Catchments, name: string): number | undefined {
  const meant = Object.hasOwn(matches, name) ? matches[name] : name;
  return meant ? finderOf(market).one(meant) : UNPLACED;
}

/** Words count in any order. A school that stands inside the area goes ahead of one with as good a name. */
export function nearMatches(market: Market, catchments: Catchments): NearMatch[] {
  const { ids, coordinates } = market.schools;
  const nameOf = namesOf(market.schools);
  const unknown = (catchments.zones ?? []).filter(
    ({ school }) => schoolMeant(market, catchments, school) === undefined,
  );
  const words = ids.map((id, school) => wordsOf(`${id} ${nameOf?.(school) ?? ''}`));
  return [...Map.groupBy(unknown, ({ school }) => school)].map(([name, zones]) => {
    const [own, outlines] = [wordsOf(name), zones.flatMap((zone) => outlineOf(zone) ?? [])];
    const scored = words.flatMap((theirs, school) => {
      const fit = mean(own.map((word) => Math.max(0, ...theirs.map((other) => likeness(word, other)))));
      if (!(fit >= 0.3)) return [];
      const [lon, lat] = [coordinates?.lon.values[school] ?? NaN, coordinates?.lat.values[school] ?? NaN];
      return { school, score: fit + (outlines.some((one) => contains(one, lon, lat)) ? 0.25 : 0) };
    });
    const [best, next] = scored.sort((a, b) => b.score - a.score);
    return {
      name,
      candidates: scored.slice(0, MOST_CANDIDATES).map(({ school }) => ({ id: ids[school], name: nameOf?.(school) })),
      likely: best?.score >= 0.6 && !(next?.score > best.score - 0.15) ? ids[best.school] : undefined,
    };
  });
}

/** Each area's school, or UNPLACED. A guess is never used unconfirmed. */
export function schoolsOfZones(market: Market, catchments: Catchments): Int32Array {
  const place = { file: catchments.file, key: 'catchments' };
  if (!catchments.zones) {
    const remedy = msg('market.giveFileSchool');
    throw new InputError({ code: 'missing-data', place, cause: msg('market.catchmentsNoAreas'), remedy });
  }
  const schools = catchments.zones.map(({ school }) => schoolMeant(market, catchments, school));
  if (!schools.includes(undefined)) return Int32Array.from(schools as number[]);
  const near = nearMatches(market, catchments);
  const names = quoteList(near.map(({ name }) => name));
  const guesses = JSON.stringify(Object.fromEntries(near.map(({ name, likely }) => [name, likely ?? '?'])));
  throw new InputError({
    code: 'unknown-school',
    place,
    cause: msg('market.theseNamesCatchments', { names }),
    remedy: msg('market.confirmNearMatches', { guesses }),
  });
}
