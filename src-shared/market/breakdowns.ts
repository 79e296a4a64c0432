import { literal } from '../text/cells';
import { msg, phrase, type Text } from '../text/message';
import type { Breakdown, GroupTable } from './data-profile';
import { distanceBetween } from './distance';
import { variablesOf } from './formula/scope';
import { answersOf } from './formula/yes-no';
import { positionInChoiceSet, type Attribute, type Market } from './market';
import { countBySchool, firstChoices, looksLikeIds, momentsOf, presentIn } from './statistics';

/** The mean of fewer students than this would say too much about each. */
export const SMALLEST_GROUP = 5;
const [MOST_KINDS, MOST_BREAKDOWNS, MOST_ROWS] = [4, 3, 20];
const NAMES_A_KIND = /type|kind|sector|tipo|depend|public|priva|subsid|statut/i;

type Measure = { name: Text; values: Float64Array; tally?: boolean };
type Group = { label: Text; has(index: number): boolean };

function measuresOf(attributes: Attribute[], personal: boolean): Measure[] {
  const measures = attributes.flatMap((attribute): Measure[] => {
    if (attribute.kind === 'number') {
      const hidden = personal && looksLikeIds(presentIn(attribute.values));
      return attribute.unreadable || hidden ? [] : [attribute];
    }
    // Text with two values, such as sex, is shown as the share of one.
    const { name, levels, codes } = attribute;
    if (levels.length !== 2) return [];
    const shown = Math.max(0, answersOf(levels)?.indexOf(1) ?? 0);
    return [
      {
        name: phrase`${name}: ${personal ? literal(levels[shown]) : levels[shown]}`,
        values: Float64Array.from(codes, (code) => (code < 0 ? NaN : +(code === shown))),
      },
    ];
  });
  return measures.slice(0, MOST_ROWS);
}

function tabulate(count: number, groups: Group[], measures: Measure[], smallest: number): GroupTable {
  const everyone = new Int32Array(count).map((_, index) => index);
  const filled = groups
    .map(({ label, has }) => ({ label, members: everyone.filter(has) }))
    .filter(({ members }) => members.length > 0);
  const rows = measures.map(({ name, values, tally }) => {
    const present = filled.map(({ members }) => presentIn(values, members));
    return {
      name,
      cells: present.map((own) => (own.length >= smallest ? momentsOf(own) : null)),
      counts: present.map(({ length }) => length),
      binary: present.every((own) => own.every((value) => value === 0 || value === 1)),
      tally,
    };
  });
  return { groups: filled.map(({ label, members }) => ({ label, size: members.length })), rows };
}

/** The kinds of school that an attribute tells apart, if they are few. */
function kindsBy(attribute: Attribute): Group[] {
  const { name } = attribute;
  if (attribute.kind === 'text')
    return attribute.levels.map((label, level) => ({ label, has: (school) => attribute.codes[school] === level }));
  const { values } = attribute;
  if (name === 'seats' || !values.includes(0) || !values.includes(1) || values.some((x) => x > 1 || x < 0 || x % 1 > 0))
    return [];
  return [1, 0].map((value) => ({
    label: value ? name : msg('market.not', { name }),
    has: (school) => values[school] === value,
  }));
}

function distanceTo(market: Market, schoolOf: Int32Array): Float64Array | undefined {
  const variable = variablesOf(market).find(({ name, owner }) => name.toLowerCase() === 'distance' && owner === 'pair');
  if (
    !variable ||
    variable.levels ||
    variable.sources.some(({ attribute: one }) => one.kind === 'number' && one.unreadable)
  )
    return undefined;
  const [homes, sites, values] = [market.students.coordinates, market.schools.coordinates, variable.values()];
  // From coordinates, one distance a student is far cheaper than a row of them.
  const between = variable.sources.length > 1 && homes && sites && distanceBetween(homes, sites);
  return Float64Array.from(schoolOf, (school, student) => {
    if (school < 0 || values.varies !== 'pair') return NaN;
    return between ? between(student, school) : values.row(student)[positionInChoiceSet(market, student, school)];
  });
}

/** Students by the kind of school that they got, and schools by their kind, as in He, Sinha and Sun's Tables E.3 and E.4. */
export function breakdownsOf(market: Market): Breakdown[] {
  const { students, schools } = market;
  const schoolOf = students.assigned ?? firstChoices(market);
  const basis = students.assigned ? 'assigned' : schoolOf && 'first choice';
  const distance = schoolOf && distanceTo(market, schoolOf);
  const counts = schoolOf && countBySchool(market, schoolOf);
  const ofStudents = measuresOf(students.attributes, true);
  const ofSchools = measuresOf(schools.attributes, false);
  if (distance)
    ofStudents.push({ name: msg('market.distanceTheirSchool', { ifTheir: !!students.assigned }), values: distance });
  if (counts)
    ofSchools.push({
      name: students.assigned ? msg('market.studentsPlaced') : msg('market.firstChoices'),
      values: counts,
      tally: true,
    });
  const all: Group = { label: msg('market.all'), has: () => true };
  const { seats } = schools;
  const full: Group[] =
    students.assigned && counts && seats
      ? [{ label: msg('market.full'), has: (school) => seats[school] > 0 && counts[school] >= seats[school] }]
      : [];

  const breakdown = (by: string | undefined, kinds: Group[]): Breakdown => {
    const attending = kinds.map(({ label, has }): Group => ({
      label,
      has: (at) => !!schoolOf && schoolOf[at] >= 0 && has(schoolOf[at]),
    }));
    const none: Group = {
      label: students.assigned ? msg('market.noSchool') : msg('market.noList'),
      has: (student) => schoolOf?.[student] === -1,
    };
    return {
      by,
      basis,
      students: tabulate(students.ids.length, [all, ...attending, none], ofStudents, SMALLEST_GROUP),
      schools: tabulate(
        schools.ids.length,
        [all, ...kinds, ...full],
        ofSchools.filter(({ name }) => name !== by),
        1,
      ),
    };
  };
  const splits = schools.attributes
    .map((attribute) => ({ name: attribute.name, kinds: kindsBy(attribute) }))
    .filter(({ kinds }) => kinds.length > 1 && kinds.length <= MOST_KINDS && kinds.length < schools.ids.length)
    .sort((a, b) => Number(NAMES_A_KIND.test(b.name)) - Number(NAMES_A_KIND.test(a.name)))
    .slice(0, MOST_BREAKDOWNS);
  return splits.length > 0 ? splits.map(({ name, kinds }) => breakdown(name, kinds)) : [breakdown(undefined, [])];
}
