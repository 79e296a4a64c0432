import { z } from 'zod';
import { didYouMean, InputError, quoteList } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import type { Boundary } from './outcomes-spec';

/** Outlines are kept in the study, so they are rounded: to about 10 m, or as much more as brings them under this. */
const MOST_POINTS = 30_000;
const FINEST = 1e-4;

const polygon = z.array(z.array(z.tuple([z.number(), z.number()], z.unknown())));
const shape = z.discriminatedUnion('type', [
  z.object({ type: z.literal('Polygon'), coordinates: polygon.transform((rings) => [rings]) }),
  z.object({ type: z.literal('MultiPolygon'), coordinates: z.array(polygon) }),
]);
const mixture = z.object({ type: z.literal('GeometryCollection'), geometries: z.array(z.unknown()) });
const feature = z.object({
  id: z.unknown().optional(),
  properties: z.record(z.string(), z.unknown()).nullish(),
  geometry: z.unknown(),
});
const collection = z.object({ features: z.array(feature) });
const DEEPEST = 20;

/** A geometry's polygons, without any points and lines that are collected with them. */
function polygonsIn(geometry: unknown, depth = 0): z.infer<typeof polygon>[] {
  const parts = depth < DEEPEST ? mixture.safeParse(geometry).data?.geometries : undefined;
  return parts?.flatMap((part) => polygonsIn(part, depth + 1)) ?? shape.safeParse(geometry).data?.coordinates ?? [];
}

export interface Outlines {
  /** The properties that could name the areas, the likeliest first. */
  names: string[];
  boundaries(name?: string): Boundary[];
}

/** Neighbours share their corners, and rounding moves both alike, so no gap opens between them. */
function snapped(ring: number[][], grid: number): number[][] {
  const points = ring.map((point) => point.map((degrees) => Number((Math.round(degrees / grid) * grid).toFixed(4))));
  return points.filter(([lon, lat], at) => lon !== points.at(at - 1)?.[0] || lat !== points.at(at - 1)?.[1]);
}

/** Outer rings turn one way and holes the other, which is what tells a drawing which is which. */
function wound(ring: number[][], outer: boolean): number[][] {
  const area = ring.reduce((sum, [x, y], at) => sum + (ring.at(at - 1)![0] - x) * (ring.at(at - 1)![1] + y), 0);
  return area > 0 === outer ? ring : ring.toReversed();
}

export function readGeoJson(file: string, json: unknown): Outlines {
  const refuse = (cause: Text, remedy: Text): never => {
    throw new InputError({ code: 'bad-geojson', place: { file }, cause, remedy });
  };
  const features = (collection.safeParse(json).data?.features ?? []).flatMap(({ id, properties, geometry }) => {
    const rings = polygonsIn(geometry).flatMap((own) =>
      own.map((ring, at) =>
        wound(
          ring.map(([lon, lat]) => [lon, lat]),
          at === 0,
        ),
      ),
    );
    return rings.length > 0
      ? { properties: { ...properties, id: properties?.id ?? id } as Record<string, unknown>, rings }
      : [];
  });
  if (features.length === 0) refuse(msg('market.holdsNoOutlines'), msg('market.saveThemGeojson'));
  const stray = features
    .flatMap(({ rings }) => rings.flat())
    .find(([lon, lat]) => Math.abs(lon) > 180 || Math.abs(lat) > 90);
  if (stray) refuse(msg('market.pointNoLongitude', { stray: stray.join(', ') }), msg('market.saveFileWgs'));

  const valuesOf = (name: string): unknown[] => features.map(({ properties }) => properties[name]);
  const merit = (name: string): number =>
    new Set(valuesOf(name)).size +
    (/^(name|area)$/i.test(name) ? 0.5 : 0) +
    (typeof valuesOf(name)[0] === 'string' ? 0.25 : 0);
  const names = Object.keys(features[0].properties)
    .filter((name) => valuesOf(name).every((value) => ['string', 'number'].includes(typeof value)))
    .sort((a, b) => merit(b) - merit(a));

  function boundaries(name = names.at(0)): Boundary[] {
    if (name !== undefined && !names.includes(name))
      refuse(
        msg('market.notEveryArea', { name }),
        msg('market.theyAll', { guess: didYouMean(name, names), names: quoteList(names) || msg('market.none') }),
      );
    const areas = [
      ...Map.groupBy(features, ({ properties }, at) =>
        name === undefined ? `Area ${at + 1}` : String(properties[name]),
      ),
    ];
    for (let grid = FINEST; ; grid *= 2) {
      const all = areas.map(([area, parts]) => ({
        area,
        rings: parts
          .flatMap(({ rings }) => rings.map((ring) => snapped(ring, grid).flat()))
          .filter(({ length }) => length >= 6),
      }));
      const lost = all.find(({ rings }) => rings.length === 0);
      if (lost) refuse(msg('market.areaTooSmall', { area: lost.area }), msg('market.useLargerAreas'));
      if (all.reduce((sum, { rings }) => sum + rings.flat().length / 2, 0) <= MOST_POINTS) return all;
    }
  }
  return { names, boundaries };
}
