import type { GroupOutcome, ScenarioResult } from '../contract/scenario-result';
import type { ScenarioSpec } from '../contract/scenario-spec';
import { EVERYONE } from '../contract/study';
import { paragraph, table, warningBlocks, type Block } from './blocks';
import { decimal, digitsFor, percent, plural, signed, withInterval } from './format';
import { describeRules } from './rules';
import { appealBlocks, sortingBlocks } from './scenario-sorting';

export const UNITS: Record<ScenarioResult['unit'], { short: string; meaning: string }> = {
  km: { short: 'km', meaning: 'A gain of 1 km is worth as much to a family as a school 1 km nearer home.' },
  money: {
    short: 'in fees',
    meaning: 'A gain of 100 is worth as much to a family as paying 100 less in fees.',
  },
  utility: {
    short: 'utility units',
    meaning:
      'The model has no distance, so gains are in utility units. They compare groups and scenarios under this model, ' +
      'and have no everyday meaning.',
  },
  places: {
    short: 'places up the list',
    meaning: 'With no model, a gain is a move up the submitted list. No place counts as one below its last school.',
  },
};

export function groupLabel(name: string): string {
  return name === EVERYONE ? 'All students' : name;
}

/** What a scenario changes, as a sentence. */
export function describeScenario({ rules = {}, prioritise, seats = {} }: ScenarioSpec): string {
  const seatChanges = Object.entries(seats).map(([school, count]) => `${plural(count, 'seat')} at ${school}`);
  const changes = [
    ...describeRules(rules),
    ...(prioritise === undefined ? [] : [`the group “${prioritise}” goes first at every school`]),
    ...(seatChanges.length > 3 ? [`different seats at ${seatChanges.length} schools`] : seatChanges),
  ];
  return changes.length > 0 ? `What changes: ${changes.join('; ')}.` : 'Nothing changes from today.';
}

/** One number of digits for all of a scenario's gains, so that they line up. */
export function gainFormat(results: ScenarioResult[]): (gain: number) => string {
  const gains = results.flatMap(({ groups }) =>
    Object.values(groups).map(({ welfare }) => Math.abs(welfare?.mean ?? 0)),
  );
  const digits = Math.min(5, digitsFor(Math.max(...gains), 3));
  return (gain) => signed(gain, digits);
}

export function groupFinding(result: ScenarioResult, { winners, losers, welfare }: GroupOutcome): string {
  if (result.converged === false) return 'no finding, because the model has not converged.';
  if (winners.high === 0 && winners.mean === 0 && losers.mean === 0) return 'nobody changes school.';
  const moves = `${percent(winners.mean)} get a school that they prefer and ${percent(losers.mean)} do worse.`;
  if (!welfare) return moves;
  const unclear = welfare.low < 0 && welfare.high > 0 ? ', which could be a gain or a loss' : '';
  const change = withInterval(welfare, gainFormat([result]));
  return `${moves} The average change is ${change} ${UNITS[result.unit].short}${unclear}.`;
}

export function scenarioFindings(result: ScenarioResult): string[] {
  return Object.entries(result.groups).map(([name, group]) => `${groupLabel(name)}: ${groupFinding(result, group)}`);
}

function howItWasRun({ spec, draws, behaviour, baseline, unit }: ScenarioResult): string {
  const varying = spec.model ? `the preferences of the model “${spec.model}” and any lottery` : 'any lottery';
  const lists = behaviour === 'submitted-lists' ? 'keep their submitted lists' : 'list schools in their true order';
  const against = baseline?.against === 'observed' ? 'observed' : 'replayed';
  const agreement = baseline
    ? ` The simulated “today” gives ${percent(baseline.agreement.mean)} of students their ${against} school.`
    : '';
  return (
    `Brackets hold 95% intervals over ${plural(draws, 'draw')} of ${varying}. A figure without one was the same in ` +
    `every draw. Families are assumed to ${lists}. ${UNITS[unit].meaning}${agreement}`
  );
}

export function scenarioBlocks(result: ScenarioResult): Block[] {
  const groups = Object.entries(result.groups);
  const unsettled = result.converged === false ? ' (model not converged)' : '';
  const unit = UNITS[result.unit].short;
  const effects = groups.map(([name, { students, winners, losers, welfare }]) => [
    groupLabel(name),
    decimal(students),
    withInterval(winners, percent),
    withInterval(losers, percent),
    welfare ? withInterval(welfare, gainFormat([result])) : 'Not available',
  ]);
  const levels = groups.map(([name, { firstChoice, unplaced }]) => [
    groupLabel(name),
    ...[firstChoice.today, firstChoice.scenario, unplaced.today, unplaced.scenario].map((x) =>
      withInterval(x, percent),
    ),
  ]);
  return [
    paragraph(describeScenario(result.spec)),
    ...warningBlocks(result.warnings),
    { type: 'list', items: scenarioFindings(result) },
    table(
      `Winners, losers and welfare${unsettled}`,
      ['Group', 'Students', 'Winners', 'Losers', `Welfare, ${unit}`],
      effects,
    ),
    table(
      `Choices obtained${unsettled}`,
      ['Group', 'First choice today', 'First choice after', 'No place today', 'No place after'],
      levels,
    ),
    ...(unsettled
      ? []
      : [...sortingBlocks(result, groupLabel, gainFormat([result]), unit), ...appealBlocks(result, unit)]),
    paragraph(howItWasRun(result), 'muted'),
  ];
}
