import { asTyped } from '../../text/cells';
import { didYouMean, InputError, quoteList } from '../../text/errors';
import { listed, msg } from '../../text/message';
import type { AttributeOwner } from '../data-profile';
import { distanceBetween } from '../distance';
import {
  choiceSetOf,
  findInRow,
  longestRow,
  placeIn,
  type Adjustment,
  type Attribute,
  type Market,
  type Travel,
} from '../market';
import { formulaError, quoteName } from './parse';
import { rowOf, type Values } from './values';

/** A name that a formula can use. */
export interface Variable {
  name: string;
  owner: AttributeOwner;
  /** For text, the values are indices into these. */
  levels?: string[];
  values(): Values;
  /** The columns behind it, to name the cell when a value is missing. */
  sources: { owner: AttributeOwner | 'journey'; attribute: Attribute }[];
}

function numbersOf(attribute: Attribute): Float64Array {
  return attribute.kind === 'number' ? attribute.values : Float64Array.from(attribute.codes, (c) => (c < 0 ? NaN : c));
}

/** A value for each of a student's schools, worked out when it is asked for. */
function byPair(market: Market, valueOf: (student: number, school: number) => number): Values {
  const result = new Float64Array(longestRow(market.choiceSets));
  const row = (student: number): Float64Array => {
    const schools = choiceSetOf(market, student);
    for (let k = 0; k < schools.length; k++) result[k] = valueOf(student, schools[k]);
    return result;
  };
  return { varies: 'pair', row };
}

function journeyOf(travel: Travel, student: number, school: number): number {
  return travel.areaOf[student] < 0 ? -1 : findInRow(travel, travel.areaOf[student], school);
}

function fromTravel(market: Market, travel: Travel, attribute: Attribute): Variable {
  const values = (): Values => {
    const all = numbersOf(attribute);
    return byPair(market, (student, school) => all[journeyOf(travel, student, school)] ?? NaN);
  };
  return { ...fromAttribute(market, 'pair', attribute), values, sources: [{ owner: 'journey', attribute }] };
}

function fromAttribute(market: Market, owner: AttributeOwner, attribute: Attribute): Variable {
  const values = (): Values => {
    const all = numbersOf(attribute);
    if (owner !== 'pair') return { varies: owner, values: all };
    const { offsets } = market.choiceSets;
    return { varies: 'pair', row: (student) => all.subarray(offsets[student], offsets[student + 1]) };
  };
  const levels = attribute.kind === 'text' ? attribute.levels : undefined;
  return { name: attribute.name, owner, levels, values, sources: [{ owner, attribute }] };
}

function computedDistance(market: Market): Variable[] {
  const [homes, sites] = [market.students.coordinates, market.schools.coordinates];
  if (!homes || !sites) return [];
  const values = (): Values => {
    const km = distanceBetween(homes, sites);
    return byPair(market, km);
  };
  const sources = [
    ...[homes.lat, homes.lon].map((attribute) => ({ owner: 'student' as const, attribute })),
    ...[sites.lat, sites.lon].map((attribute) => ({ owner: 'school' as const, attribute })),
  ];
  return [{ name: 'distance', owner: 'pair', values, sources }];
}

function adjusted(market: Market, variable: Variable, change: Adjustment): Variable {
  if (variable.name !== change.name || variable.owner !== change.owner) return variable;
  const { students, schools, multiply, add, atLeast = -Infinity } = change;
  const apply = (value: number, school: number): number =>
    schools[school] ? Math.max(Math.min(atLeast, value), multiply * value + add[school]) : value;
  const values = (): Values => {
    const before = variable.values();
    if (before.varies === 'school' && !students) return { varies: 'school', values: before.values.map(apply) };
    const [source, result] = [rowOf(market, before), new Float64Array(longestRow(market.choiceSets))];
    const row = (student: number): Float64Array => {
      const [own, set] = [source(student), choiceSetOf(market, student)];
      if (students?.[student] === 0) return own;
      for (let k = 0; k < set.length; k++) result[k] = apply(own[k], set[k]);
      return result;
    };
    return { varies: 'pair', row };
  };
  return { ...variable, values };
}

export function variablesOf(market: Market): Variable[] {
  const { students, schools, pairAttributes = [], travel } = market;
  const codes = Int32Array.from(schools.ids.keys());
  const columns = [
    ...students.attributes.map((attribute) => fromAttribute(market, 'student', attribute)),
    fromAttribute(market, 'school', { kind: 'text', name: 'school', levels: schools.ids, codes }),
    ...schools.attributes.map((attribute) => fromAttribute(market, 'school', attribute)),
    ...pairAttributes.map((attribute) => fromAttribute(market, 'pair', attribute)),
    ...(travel?.attributes.map((attribute) => fromTravel(market, travel, attribute)) ?? []),
  ];
  const hasDistance = columns.some(({ name }) => name.toLowerCase() === 'distance');
  const all = hasDistance ? columns : [...columns, ...computedDistance(market)];
  return all.map((variable) =>
    (market.adjustments ?? []).reduce((own, change) => adjusted(market, own, change), variable),
  );
}

/** The shortest spelling that picks out a variable. */
export function formulaFor(variable: Variable, all: Variable[]): string {
  const shared = all.some((other) => other.name === variable.name && other.owner !== variable.owner);
  return `${shared ? `${variable.owner}.` : ''}${quoteName(variable.name)}`;
}

/** Finds a name, ignoring case if need be. A name that two tables share goes to `prefer`, or is refused. */
export function findVariable(
  market: Market,
  formula: string,
  { name, owner }: { name: string; owner?: AttributeOwner },
  prefer?: AttributeOwner,
): Variable {
  const all = variablesOf(market).filter((variable) => !owner || variable.owner === owner);
  let found = all.filter((variable) => variable.name === name);
  if (found.length === 0) found = all.filter((variable) => variable.name.toLowerCase() === name.toLowerCase());
  if (found.some((variable) => variable.owner === prefer)) found = found.filter((v) => v.owner === prefer);
  if (found.length === 1) return found[0];
  // A student's segment is that of every school they can choose, so either will do.
  if (found.length === 2 && name === 'segment') return found[0];
  if (found.length > 1) {
    const spellings = found.map((variable) => `${variable.owner}.${quoteName(variable.name)}`);
    throw formulaError(
      formula,
      msg('market.moreThanOne', { name }),
      msg('market.write', { spellings: listed(spellings, 'disjunction') }),
    );
  }
  const known = [...new Set(all.map((variable) => variable.name))];
  const remedy =
    name === 'distance'
      ? msg('market.giveLatLon')
      : msg('market.data', { guess: didYouMean(name, known), known: quoteList(known, 20) });
  throw formulaError(formula, msg('market.thereNoAttribute', { name }), remedy, 'unknown-attribute');
}

/** The error for the first missing cell behind some variables, for one student and one of their schools. */
export function missingCell(
  market: Market,
  formula: string,
  variables: Variable[],
  student: number,
  position: number,
): InputError | undefined {
  const pair = market.choiceSets.offsets[market.choiceSets.setOf[student]] + position;
  const { travel } = market;
  const school = market.choiceSets.schools[pair];
  const indices = { student, school, pair, journey: travel ? journeyOf(travel, student, school) : -1 };
  for (const { owner, attribute } of variables.flatMap((variable) => variable.sources)) {
    const index = indices[owner];
    if (travel && index < 0) {
      const from = travel.areas[travel.areaOf[student]];
      return new InputError({
        code: 'missing-value',
        place: { file: travel.file },
        cause: msg('market.thereNoJourney', {
          from: from === undefined ? msg('market.blankArea') : `"${from}"`,
          id: market.schools.ids[school],
          formula: asTyped(formula),
        }),
        remedy: msg('market.giveEveryStudent'),
      });
    }
    if (!(attribute.kind === 'number' ? Number.isNaN(attribute.values[index]) : attribute.codes[index] < 0)) continue;
    return new InputError({
      code: 'missing-value',
      place: attribute.origin ? placeIn(attribute.origin, index) : { column: attribute.name },
      cause: msg('market.cellNoValue', { formula: asTyped(formula) }),
      remedy: msg('market.fillAddStep'),
    });
  }
  return undefined;
}
