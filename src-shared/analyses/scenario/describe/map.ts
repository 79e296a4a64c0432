import { paragraph, type Block } from '../../../document/blocks';
import { isFew } from '../../../document/blur';
import { shortNumber } from '../../../document/charts';
import { mapChart, type Place, type Spot } from '../../../market/describe/map-chart';
import { KM_PER_DEGREE } from '../../../market/distance';
import type { Boundary } from '../../../market/input/outcomes-spec';
import type { AreaOutcome, ScenarioResult } from '../../../policy/scenario-result';
import { restingOn } from '../../../text/cells';
import { joined, msg, type Text } from '../../../text/message';
import { gainsTable, shownParts } from './gains';
import { intakeCells } from './schools';
import { behindGain } from './shown';
import { UNITS } from './words';

function spotOf({ lat, lon }: Partial<Spot>): Spot | undefined {
  return lat === undefined || lon === undefined ? undefined : { lat, lon };
}

function mapBlocks(title: Text, legend: Text, all: Place[], marks: Spot[]): Block[] {
  const places = all.filter(({ rings, centre }) => rings ?? centre);
  if (!places.some(({ figure }) => figure)) return [];
  return [
    { type: 'chart', title, ...mapChart(places, marks, legend) },
    paragraph(msg('scenario.dotsSchoolsDashed', { ifDots: marks.length > 0 }), 'muted'),
  ];
}

function squareRound({ lat, lon }: Spot, km: number, middle: number): number[][] {
  const high = km / KM_PER_DEGREE / 2;
  const wide = high / Math.cos((middle * Math.PI) / 180);
  return [[lon - wide, lat - high, lon + wide, lat - high, lon + wide, lat + high, lon - wide, lat + high]];
}

/** Gains by where families live or, with no homes to go by, intake by where schools stand. */
export function placeBlocks(result: ScenarioResult, boundaries: Boundary[] = [], most = Infinity): Block[] {
  const { areas = [], schools = [], squareKm, unit } = result;
  if (areas.length < 2) {
    if (!schools.some(({ intake }) => intake.change?.mean)) return [];
    const mapped = schools.map((school) => ({
      name: school.school,
      centre: spotOf(school),
      figure: intakeCells(school).change,
    }));
    return mapBlocks(msg('scenario.whereIntakeChanges'), msg('scenario.changeStudents'), mapped, []);
  }
  const gains = shownParts(result, areas);
  const outlines = new Map<Text, (typeof boundaries)[number]['rings']>(
    boundaries.map(({ area, rings }) => [area, rings]),
  );
  const middle = areas[areas.length >> 1].lat ?? 0;
  const outline = (area: AreaOutcome, centre = spotOf(area)): number[][] | undefined =>
    squareKm && centre ? squareRound(centre, squareKm, middle) : outlines.get(area.area);
  // Even the outline of a square would show where a few pupils live. The analyst's own boundaries show nothing.
  const names = areas.map(({ area, students }) => (!squareKm && outlines.has(area) ? area : restingOn(students, area)));
  const named = new Set(areas.map(({ area }) => area));
  const mapped = [
    ...areas.map((area, at) => ({
      name: names[at],
      rings: outline(area),
      centre: spotOf(area),
      figure: gains[at].welfare,
    })),
    ...boundaries.flatMap(({ area, rings }) => (squareKm || named.has(area) ? [] : { name: area, rings })),
  ];
  const size = (at: number): number =>
    behindGain(areas[at]).some(isFew) ? -1 : Math.abs(areas[at].welfare?.mean ?? 0);
  const all = [...areas.keys()];
  const rows = all.length > most ? all.sort((a, b) => size(b) - size(a)).slice(0, most) : all;
  const notes = [
    squareKm && msg('scenario.areasSquaresKm', { number: shortNumber(squareKm) }),
    rows.length < areas.length && msg('scenario.tableAreasChange', { most }),
  ].filter(Boolean);
  const marks = schools.flatMap((school) => spotOf(school) ?? []);
  return [
    ...(areas.some(({ welfare }) => welfare?.mean)
      ? mapBlocks(msg('scenario.averageGainWhere'), msg('scenario.gain', { short: UNITS[unit].short }), mapped, marks)
      : []),
    gainsTable(
      result,
      msg('scenario.winnersLosersArea'),
      msg('scenario.area'),
      rows.map((at) => names[at]),
      rows.map((at) => gains[at]),
    ),
    ...(notes.length > 0 ? [paragraph(joined(notes, ' '), 'muted')] : []),
  ];
}
