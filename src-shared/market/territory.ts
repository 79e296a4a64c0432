import { KM_PER_DEGREE } from './distance';
import type { Coordinates } from './market';

export interface Point {
  lat: number;
  lon: number;
}

/** Where most of some points lie. Medians keep it in place when a good many of them are wrong. */
export interface Territory extends Point {
  /** The distance in km within which half of them lie. */
  radius: number;
}

const SAMPLE = 2000;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** On a flat map, which is near enough to tell a stray. */
export function roughKm(from: Point, lat: number, lon: number): number {
  const east = ((lon - from.lon + 900) % 360) - 180;
  const across = east * Math.cos((((lat + from.lat) / 2) * Math.PI) / 180);
  return KM_PER_DEGREE * Math.sqrt((lat - from.lat) ** 2 + across ** 2);
}

/** Some of the points, evenly spread through the rows. 0, 0 is what systems write for an address that they cannot find. */
export function samplePoints({ lat: { values: lat }, lon: { values: lon } }: Coordinates): Point[] {
  const points: Point[] = [];
  for (let at = 0; at < lat.length; at += Math.ceil(lat.length / SAMPLE))
    if (!Number.isNaN(lat[at] + lon[at]) && (lat[at] !== 0 || lon[at] !== 0))
      points.push({ lat: lat[at], lon: lon[at] });
  return points;
}

export function territoryOf(points: Point[]): Territory | undefined {
  if (points.length === 0) return undefined;
  const centre = { lat: median(points.map(({ lat }) => lat)), lon: median(points.map(({ lon }) => lon)) };
  return { ...centre, radius: median(points.map(({ lat, lon }) => roughKm(centre, lat, lon))) };
}
