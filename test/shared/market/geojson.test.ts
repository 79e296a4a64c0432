import { readGeoJson } from '@shared/market/input/geojson';
import { isInside } from '@shared/policy/outcomes/areas';
import { expect, test } from 'vitest';
import { problemOf } from '../../support/studies';

const circle = (lon, radius, points = 40) =>
  Array.from({ length: points + 1 }, (_, at) => [
    lon + radius * Math.cos((2 * Math.PI * at) / points),
    radius * Math.sin((2 * Math.PI * at) / points),
  ]);
const collection = (...shapes) => ({
  features: shapes.map(([type, coordinates], at) => ({
    properties: { city: 'One', ward: `W${at}` },
    geometry: { type, coordinates },
  })),
});

test('holes and islands are kept, and areas are named by the property that tells them apart', () => {
  const json = collection(
    ['MultiPolygon', [[circle(0, 1), circle(0, 0.5)], [circle(5, 1)]]],
    ['Point', [0, 0]],
    ['Polygon', [circle(0, 0.5)]],
  );
  const boundaries = readGeoJson('wards.json', json).boundaries();
  expect([0, 0.7, 3, 5].map((lon) => boundaries.find((one) => isInside(one, lon, 0.01))?.area)).toEqual([
    'W2',
    'W0',
    undefined,
    'W0',
  ]);
});

test('a very fine outline is thinned, and still holds what it held', () => {
  const [area] = readGeoJson('wards.json', collection(['Polygon', [circle(0, 1, 100_000)]])).boundaries();
  expect(area.rings[0].length / 2).toBeLessThanOrEqual(30_000);
  expect([0.999, 1.001].map((lon) => isInside(area, lon, 0))).toEqual([true, false]);
});

test.each([
  [{ type: 'Topology' }, undefined, 'no outlines'],
  [collection(['Polygon', [circle(500_000, 900)]]), undefined, 'WGS 84'],
  [collection(['Polygon', [circle(0, 1)]]), 'wards', 'Did you mean "ward"?'],
])('a file that cannot be used is refused with a remedy', (json, name, text) => {
  expect(problemOf(() => readGeoJson('wards.json', json).boundaries(name)).message).toContain(text);
});

test('the polygons of a GeometryCollection are used, and a feature can be named by its id', () => {
  const triangle = (x) => ({
    type: 'Polygon',
    coordinates: [
      [
        [x, 0],
        [x + 1, 0],
        [x, 1],
        [x, 0],
      ],
    ],
  });
  const geometries = [
    { type: 'Point', coordinates: [0, 0] },
    triangle(0),
    { type: 'GeometryCollection', geometries: [triangle(2)] },
  ];
  const outlines = readGeoJson('areas.geojson', {
    features: [
      { id: 'North', properties: null, geometry: { type: 'GeometryCollection', geometries } },
      { id: 'South', geometry: triangle(4) },
    ],
  });
  expect(outlines.names).toEqual(['id']);
  expect(outlines.boundaries().map(({ area, rings }) => [area, rings.length])).toEqual([
    ['North', 2],
    ['South', 1],
  ]);
});
