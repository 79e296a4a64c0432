import { catchmentsGeoJson } from '@main/import/catchments/export';
import { featuresIn } from '@main/import/catchments/features';
import { openCatchments } from '@main/import/catchments/zones';
import { boundaryProblem } from '@shared/analyses/boundaries/search';
import { catchmentRows, catchmentWarnings } from '@shared/market/catchments/audit';
import { outlineOf } from '@shared/market/catchments/geometry';
import { withCatchments } from '@shared/market/catchments/homes';
import { nearMatches } from '@shared/market/catchments/matches';
import { districtingOf, schoolsAfter } from '@shared/market/catchments/tally';
import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dataPath, describeWithData, ROOT } from '../../support/shared-data';
import { marketFrom, marketOf, problemOf } from '../../support/studies';
import { geoJson, square, zonedTown } from '../../support/zoned-town';

const read = (file, content, spec = {}) => openCatchments(file, Buffer.from(content)).read(spec);
const catchmentsOf = (market, catchments) =>
  catchmentRows(market, catchments)
    .slice(1)
    .map(([, school]) => school);
const shapefile = (code) => readFileSync(join(ROOT, `test/fixtures/shapefiles/${code}.zip`));
const town = zonedTown();
const truth = town.pupils.map(({ area }) => town.areas.find((one) => one.area === area).school);

test('GeoJSON, KML, KMZ and a table all give each pupil the school of their area', () => {
  const marks = town.areas.map(
    ({ school, x, y }) =>
      `<Placemark><name>${school}</name><Polygon><outerBoundaryIs><LinearRing><coordinates>${square(x, y).join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`,
  );
  const kml = `<!-- edited -->\n<?xml version="1.0"?><kml><Document>${marks.join('')}<Placemark><name>A school</name><Point><coordinates>0,0</coordinates></Point></Placemark></Document></kml>`;
  for (const catchments of [
    read('zones.geojson', town.files['zones.geojson']),
    read('zones.kml', kml, { school: 'name' }),
    read('zones.kmz', zipSync({ 'doc.kml': Buffer.from(kml) }), { school: 'name' }),
    read('zones.csv', ['School;Area', ...town.areas.map(({ area, school }) => `${school};${area}`)].join('\n')),
  ])
    expect(catchmentsOf(town.market(), catchments)).toEqual(truth);
});

// In metres. The last two datums have no one shift that fits everywhere.
test.each([
  ...[32610, 32719, 2227, 3857, 27700, 2154, 25830, 28992, 2056, 31467, 29903, 31370].map((code) => [code, 2]),
  ...[23030, 5514].map((code) => [code, 15]),
])('a shapefile in EPSG:%i lands within %i m of where pyproj puts it', (code, metres) => {
  const [{ properties }] = featuresIn('zones.zip', shapefile(code));
  const [zone] = read('zones.zip', shapefile(code)).zones;
  const { west, south } = outlineOf(zone);
  expect(zone.school).toBe('Peñalolén');
  expect(111_200 * Math.hypot(west - properties.LON, south - properties.LAT)).toBeLessThan(metres);
});

test.each([24879, 26710])('a shapefile on a datum with no known shift is refused: EPSG:%i', (code) => {
  expect(problemOf(() => read('zones.zip', shapefile(code))).message).toMatch(/zones.zip.*datum.*WGS 84/);
});

test.each([
  [
    geoJson([
      [
        { school: 'S1' },
        [
          [0, 0],
          [1, 1],
          [0, 0],
        ],
      ],
    ]),
    /outline of "S1" is missing, or encloses nothing/,
  ],
  [
    geoJson([
      [
        { school: 'S1' },
        [
          [0, 0],
          [1, 'x'],
          [0, 1],
        ],
      ],
    ]),
    /outline of "S1" has a corner/,
  ],
  [geoJson([[{ school: 'S1' }, square(1, 1, 5e5)]]), /"S1" has the point 500000, 500000.*WGS 84/],
  [geoJson([[{ schol: 'S1' }, square(0, 0)]]), /no field "school". Did you mean "schol"/],
  ['{"features": [', /damaged/],
  ['<kml><Document><Placemark>', /damaged/],
  ['area,school\nA,S1\nA,S2', /row 3: The area "A" has two schools/],
])('a broken file is refused by name: %#', (content, message) => {
  expect(problemOf(() => read('zones', content)).message).toMatch(message);
});

test('homes in no catchment or in several are named by row, and a hole is no part of its area', () => {
  const market = marketFrom({
    students: 'student,lon,lat\nin,0.002,0.002\nhole,0.015,0.015\nboth,0.025,0.025\nborder,0.03,0.005\nblank,,',
    schools: 'school,seats\nX,1\nY,1\nZ,1',
  });
  const bowTie = [
    [1, 1],
    [2, 2],
    [2, 1],
    [1, 2],
  ];
  const catchments = read(
    'zones.geojson',
    geoJson([
      [{ school: 'X' }, square(0, 0, 0.03), square(1, 1)],
      [{ school: 'Y' }, square(1, 1, 0.02)],
      [{ school: 'Z' }, square(3, 0)],
      [{ school: 'Z' }, bowTie],
    ]),
  );
  expect(catchmentsOf(market, catchments)).toEqual(['X', '', 'X', 'Z', '']);
  expect(catchmentWarnings(market, catchments).map(({ message }) => message)).toEqual([
    expect.stringMatching(/no catchment for 2 students.*students.csv, row 3, 6\./),
    expect.stringMatching(/more than one catchment for 1 student.*"X" and "Y".*students.csv, row 4\./),
    expect.stringMatching(/cross themselves.*"Z #4"/),
  ]);
});

test('exported outlines come back as the same catchments, one feature a school', () => {
  const market = town.market();
  const districting = districtingOf(market, town.rules().catchments, {});
  const school = town.areas[0].school === 'S0' ? 'S1' : 'S0';
  const again = read('new.geojson', catchmentsGeoJson(districting, schoolsAfter(districting, { A0: school })));
  expect(again.zones).toHaveLength(4);
  expect(catchmentsOf(market, again)).toEqual(truth.map((own, at) => (town.pupils[at].area === 'A0' ? school : own)));
});

describeWithData('San Francisco', () => {
  test('its KML loads as it is, and each proposed match is a school with that name', () => {
    const file = (name) => dataPath('san-francisco', name);
    const market = marketOf({ students: file('pupils.csv'), schools: file('schools.csv'), areas: file('areas.csv') });
    const catchments = read('catchments.kml', readFileSync(file('catchments.kml')), { school: 'name' });
    const near = nearMatches(market, catchments);
    expect(problemOf(() => withCatchments(market, catchments)).message).toContain('"King":"838"');
    expect(near).toHaveLength(58);
    for (const { name, likely, candidates } of near) {
      expect(likely, name).toBe(candidates[0].id);
      for (const word of name.split(' ')) expect(candidates[0].name).toMatch(new RegExp(`\\b${word}\\b`));
    }
    const confirmed = { ...catchments, matches: Object.fromEntries(near.map(({ name, likely }) => [name, likely])) };
    expect(catchmentWarnings(market, confirmed).map(({ code }) => code)).toContain('rough-homes');
    const districting = districtingOf(market, confirmed, {});
    expect(
      JSON.parse(catchmentsGeoJson(districting, schoolsAfter(districting, { King: '680' }))).features,
    ).toHaveLength(57);
    expect(boundaryProblem(districting, 0, -1).neighbours.filter(({ length }) => length === 0)).toEqual([]);
  });
});
