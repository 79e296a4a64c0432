import type { AttributeProfile, DataProfile } from '../contract/profile';
import { formulaFor, variablesOf, type Variable } from '../formula/scope';
import type { Market } from './market';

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
    return { kind: 'text', missing, levelCount: attribute.levels.length, levels };
  }
  let [min, max, sum, present, binary] = [Infinity, -Infinity, 0, 0, true];
  for (const value of attribute.values) {
    if (Number.isNaN(value)) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
    sum += value;
    present++;
    binary &&= value === 0 || value === 1;
  }
  const missing = attribute.values.length - present;
  return { kind: binary ? 'binary' : 'number', missing, ...(present > 0 && { min, mean: sum / present, max }) };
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
    segments: segmented ? segment.levels.length : undefined,
    has: {
      choices: lists !== undefined,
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
    warnings: market.warnings,
  };
}
