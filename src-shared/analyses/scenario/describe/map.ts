import { paragraph, tableData, type Block } from '../../../document/blocks';
import { shortNumber } from '../../../document/charts';
import type { Privacy, Shown } from '../../../document/privacy';
import { mapChart, type Place, type Spot } from '../../../market/describe/map-chart';
import { KM_PER_DEGREE } from '../../../market/distance';
import type { Boundary } from '../../../market/input/outcomes-spec';
import type { Interval } from '../../../numerics/summary';
import type { AreaOutcome, ScenarioResult } from '../../../policy/scenario-result';
import { plural, signed } from '../../../text/format';
import { gainsTable, shownParts } from './gains';
import { shownIntakes } from './schools';
import { cell } from './shown';
import { gainFormat, isClear, UNITS, type Format } from './words';

interface Mapped extends Pick<Place, 'rings' | 'centre'> {
  name: string;
  figure?: Shown<Interval>;
}

function spotOf({ lat, lon }: Partial<Spot>): Spot | undefined {
  return lat === undefined || lon === undefined ? undefined : { lat, lon };
}

function mapBlocks(title: string, legend: string, all: Mapped[], marks: Spot[], format: Format): Block[] {
  const drawn = all.filter(({ rings, centre }) => rings ?? centre);
  if (!drawn.some(({ figure }) => figure?.mean)) return [];
  const places = drawn.map(({ name, figure, rings, centre }) => ({
    rings,
    centre,
    tooltip: `${name}: ${cell(figure, format)}`,
    value: figure?.mean,
    doubtful: !!figure && !isClear(figure),
  }));
  const data = (): ReturnType<typeof tableData> =>
    tableData(
      ['Place', legend],
      drawn.map(({ name, figure }) => [name, cell(figure, format)]),
    );
  return [
    { type: 'chart', title, ...mapChart(places, marks, legend), data },
    paragraph(
      `${marks.length > 0 ? 'Dots are schools. ' : ''}A dashed outline means that the interval includes no change.${drawn.some(({ figure }) => !figure) ? ' Grey has no figure.' : ''}`,
      'muted',
    ),
  ];
}

function squareRound({ lat, lon }: Spot, km: number, middle: number): number[][] {
  const high = km / KM_PER_DEGREE / 2;
  const wide = high / Math.cos((middle * Math.PI) / 180);
  return [[lon - wide, lat - high, lon + wide, lat - high, lon + wide, lat + high, lon - wide, lat + high]];
}

/** Gains by where families live or, with no homes to go by, intake by where schools stand. */
export function placeBlocks(
  result: ScenarioResult,
  privacy: Privacy,
  boundaries: Boundary[] = [],
  most = Infinity,
): Block[] {
  const { areas = [], schools = [], squareKm, unit } = result;
  if (areas.length < 2) {
    const intakes = shownIntakes(result, privacy);
    const mapped = schools.map((school, at) => ({
      name: school.school,
      centre: spotOf(school),
      figure: intakes[at].change,
    }));
    return mapBlocks('Where intake changes', 'Change in students', mapped, [], (change) => signed(change, 0));
  }
  const gains = shownParts(result, areas, privacy);
  // Even the outline of a square would show where a few pupils live.
  const kept = [...areas.keys()].filter((at) => !privacy.small(areas[at].students));
  const outlines = new Map(boundaries.map(({ area, rings }) => [area, rings]));
  const middle = areas[areas.length >> 1].lat ?? 0;
  const outline = (area: AreaOutcome, centre = spotOf(area)): number[][] | undefined =>
    squareKm && centre ? squareRound(centre, squareKm, middle) : outlines.get(area.area);
  const named = new Set(kept.map((at) => areas[at].area));
  const mapped = [
    ...kept.map((at) => ({
      name: areas[at].area,
      rings: outline(areas[at]),
      centre: spotOf(areas[at]),
      figure: gains[at].welfare,
    })),
    ...boundaries.flatMap(({ area, rings }) => (squareKm || named.has(area) ? [] : { name: area, rings })),
  ];
  const size = (at: number): number => Math.abs(gains[at].welfare?.mean ?? 0);
  const listed = kept.length > most ? kept.toSorted((a, b) => size(b) - size(a)).slice(0, most) : kept;
  const notes = [
    squareKm && `Areas are squares of ${shortNumber(squareKm)} km, counted from the north-west.`,
    kept.length < areas.length && `Left out for having few pupils: ${plural(areas.length - kept.length, 'area')}.`,
    listed.length < kept.length && `The table has the ${most} areas that change most.`,
  ].filter(Boolean);
  return [
    ...mapBlocks(
      'Average gain, by where families live',
      `Gain, ${UNITS[unit].short}`,
      mapped,
      schools.flatMap((school) => spotOf(school) ?? []),
      gainFormat([result]),
    ),
    ...(listed.length > 0
      ? [
          gainsTable(
            result,
            'Winners and losers by area',
            'Area',
            listed.map((at) => areas[at].area),
            listed.map((at) => gains[at]),
          ),
        ]
      : []),
    ...(notes.length > 0 ? [paragraph(notes.join(' '), 'muted')] : []),
  ];
}
