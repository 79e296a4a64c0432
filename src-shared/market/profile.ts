import { breakdownsOf } from './breakdowns';
import type { AttributeProfile, DataProfile } from './data-profile';
import { formulaFor, variablesOf, type Variable } from './formula/scope';
import { holdsAnswers } from './formula/yes-no';
import { countPairs, longestRow, type Lists, type Market } from './market';
import { sitesOf } from './sites';
import { histogramOf, looksLikeIds, momentsOf, presentIn } from './statistics';

const LEVELS_SHOWN = 60;

function describe(variable: Variable): Omit<AttributeProfile, 'name' | 'formula' | 'owner'> {
  const [{ attribute }, ...others] = variable.sources;
  // A computed distance has no column of its own to summarise.
  if (others.length > 0) return { kind: 'number', missing: 0 };
  if (attribute.kind === 'text') {
    const missing = attribute.codes.filter((code) => code < 0).length;
    // Text that differs for most students, such as a name, identifies them and is not listed.
    const personal = variable.owner !== 'school' && attribute.levels.length > LEVELS_SHOWN;
    const levels = personal ? [] : attribute.levels.slice(0, LEVELS_SHOWN);
    return {
      kind: 'text',
      missing,
      levelCount: attribute.levels.length,
      levels,
      yesNo: holdsAnswers(attribute.levels),
    };
  }
  const present = presentIn(attribute.values);
  const missing = attribute.values.length - present.length;
  const kind = present.every((value) => value === 0 || value === 1) ? 'binary' : 'number';
  if (present.length === 0) return { kind, missing };
  if (variable.owner === 'student' && looksLikeIds(present)) return { kind, missing, identifying: true };
  const [min, max] = [present.reduce((a, b) => Math.min(a, b)), present.reduce((a, b) => Math.max(a, b))];
  const histogram = kind === 'number' && min < max ? histogramOf(present, min, max) : undefined;
  return { kind, missing, min, max, ...momentsOf(present), date: attribute.date, histogram };
}

function listLengths(lists: Lists): number[] {
  const counts = new Array<number>(longestRow(lists) + 1).fill(0);
  for (let row = 1; row < lists.offsets.length; row++) counts[lists.offsets[row] - lists.offsets[row - 1]]++;
  return counts;
}

export function profileOf(market: Market): DataProfile {
  const { students, schools, lists } = market;
  const variables = variablesOf(market);
  const segment = schools.attributes.find(({ name }) => name === 'segment');
  const segmented = segment?.kind === 'text' && students.attributes.some(({ name }) => name === 'segment');
  return {
    students: students.ids.length,
    schools: schools.ids.length,
    seats: schools.seats?.reduce((sum, seats) => sum + seats, 0),
    applications: lists?.schools.length,
    repeatedChoices: market.repeatedChoices,
    pairs: countPairs(market),
    segments: segmented ? segment.levels.length : undefined,
    has: {
      choices: lists !== undefined,
      fees: market.offers !== undefined,
      survey: market.survey !== undefined,
      priorities: market.priorities !== undefined,
      pairs: market.pairAttributes !== undefined,
      assigned: students.assigned !== undefined,
      lottery: students.lottery !== undefined,
      seats: schools.seats !== undefined,
      distance: variables.some(({ name }) => name.toLowerCase() === 'distance'),
    },
    attributes: variables.map((variable) => {
      const { name, owner } = variable;
      return { name, owner, formula: formulaFor(variable, variables), ...describe(variable) };
    }),
    listLengths: lists && listLengths(lists),
    breakdowns: breakdownsOf(market),
    sites: sitesOf(market),
    preparation: market.preparation,
    warnings: market.warnings,
  };
}
