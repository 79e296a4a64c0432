import { decode, encode } from '@googlemaps/polyline-codec';
import { KM_PER_DEGREE } from '../distance';
import type { Zone } from './spec';

export type Point = [lon: number, lat: number];

/** A ring does not repeat its first point. */
export type Ring = Point[];

export interface Box {
  west: number;
  east: number;
  south: number;
  north: number;
}

export interface Outline extends Box {
  polygons: Ring[][];
}

/** About 10 cm, so that a home beside a boundary stays on its own side. */
const DIGITS = 6;

export function encodeRing(ring: Ring): string {
  return encode(
    ring.map(([lon, lat]) => [lat, lon]),
    DIGITS,
  );
}

function boxOf(points: Point[]): Box {
  const box = { west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  for (const [lon, lat] of points) {
    [box.west, box.east] = [Math.min(box.west, lon), Math.max(box.east, lon)];
    [box.south, box.north] = [Math.min(box.south, lat), Math.max(box.north, lat)];
  }
  return box;
}

export function boxAround(boxes: Box[]): Box {
  return boxOf(
    boxes.flatMap(({ west, east, south, north }): Point[] => [
      [west, south],
      [east, north],
    ]),
  );
}

export function outlineFrom(polygons: Ring[][]): Outline {
  return { polygons, ...boxOf(polygons.flat(2)) };
}

export function outlineOf({ polygons }: Zone): Outline | undefined {
  const ringOf = (line: string): Ring => decode(line, DIGITS).map(([lat, lon]) => [lon, lat]);
  return polygons && outlineFrom(polygons.map((rings) => rings.map(ringOf)));
}

/** Twice the area in square degrees, positive for a ring that runs anticlockwise. */
export function turnOf(ring: Ring): number {
  return ring.reduce((sum, [x, y], at) => sum + (ring.at(at - 1)![0] - x) * (ring.at(at - 1)![1] + y), 0);
}

function crossesOddly(rings: Ring[], lon: number, lat: number): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let a = 0, b = ring.length - 1; a < ring.length; b = a++) {
      if (ring[a][1] > lat === ring[b][1] > lat) continue;
      // From the lower end, so that two neighbours round alike, and a home on their border is in just one.
      const [low, high] = ring[a][1] < ring[b][1] ? [ring[a], ring[b]] : [ring[b], ring[a]];
      if (lon < low[0] + ((lat - low[1]) * (high[0] - low[0])) / (high[1] - low[1])) inside = !inside;
    }
  }
  return inside;
}

export function contains(outline: Outline, lon: number, lat: number): boolean {
  if (!(lon >= outline.west && lon <= outline.east && lat >= outline.south && lat <= outline.north)) return false;
  return outline.polygons.some((rings) => crossesOddly(rings, lon, lat));
}

interface Edge extends Box {
  from: Point;
  to: Point;
}

const edgesOf = (ring: Ring): Edge[] =>
  ring.map((to, at) => ({ from: ring.at(at - 1)!, to, ...boxOf([ring.at(at - 1)!, to]) }));

/** Which side of an edge a point is on, times the edge's length. */
const sideOf = ({ from, to }: Edge, [x, y]: Point): number =>
  (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);

export function crossesItself({ polygons }: Outline): boolean {
  const straddles = (a: Edge, b: Edge): boolean => sideOf(a, b.from) * sideOf(a, b.to) < 0;
  return polygons.flat().some((ring) => {
    const edges = edgesOf(ring).sort((a, b) => a.west - b.west);
    return edges.some((a, at) => {
      for (let next = at + 1; next < edges.length && edges[next].west <= a.east; next++)
        if (straddles(a, edges[next]) && straddles(edges[next], a)) return true;
      return false;
    });
  });
}

/** In km. Real neighbours seldom share their corners exactly, and areas that meet at a corner are no neighbours. */
const [GAP, LEAST_BORDER] = [0.012, 0.03];

const near = (a: Box, b: Box): boolean =>
  a.west <= b.east + GAP && b.west <= a.east + GAP && a.south <= b.north + GAP && b.south <= a.north + GAP;

/** How far one edge runs beside another. */
function lengthBeside(a: Edge, b: Edge): number {
  const [dx, dy] = [a.to[0] - a.from[0], a.to[1] - a.from[1]];
  const length = Math.hypot(dx, dy);
  const [start, end] = [b.from, b.to].map(([x, y]) => ((x - a.from[0]) * dx + (y - a.from[1]) * dy) / length);
  const [low, high] = [Math.max(0, Math.min(start, end)), Math.min(length, Math.max(start, end))];
  if (!(high > low)) return 0;
  const apart = (along: number): number =>
    Math.abs(sideOf(a, b.from) + ((along - start) / (end - start)) * (sideOf(a, b.to) - sideOf(a, b.from))) / length;
  return Math.max(apart(low), apart(high)) <= GAP ? high - low : 0;
}

/** For each outline, those with which it shares a stretch of border. */
export function neighboursAmong(outlines: Outline[]): number[][] {
  const { west, south, north } = boxAround(outlines);
  const stretch = Math.cos(((south + north) * Math.PI) / 360);
  const inKm = ([lon, lat]: Point): Point => [(lon - west) * stretch * KM_PER_DEGREE, (lat - south) * KM_PER_DEGREE];
  const edges = outlines.map(({ polygons }) => polygons.flat().flatMap((ring) => edgesOf(ring.map(inKm))));
  const boxes = edges.map(boxAround);
  const neighbours = outlines.map((): number[] => []);
  for (let a = 0; a < outlines.length; a++) {
    for (let b = 0; b < a; b++) {
      if (!near(boxes[a], boxes[b])) continue;
      const theirs = edges[b].filter((edge) => near(edge, boxes[a]));
      let shared = 0;
      for (const own of edges[a].filter((edge) => near(edge, boxes[b])))
        for (const other of theirs) if (near(own, other)) shared += lengthBeside(own, other);
      if (shared < LEAST_BORDER) continue;
      neighbours[a].push(b);
      neighbours[b].push(a);
    }
  }
  return neighbours;
}
