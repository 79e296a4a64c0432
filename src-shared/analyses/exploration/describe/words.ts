import type { Privacy, Shown } from '../../../document/privacy';
import { EVERYONE } from '../../../market/input/outcomes-spec';
import type { Interval } from '../../../numerics/summary';
import { MEASURES } from '../../../policy/measures/registry';
import type { ScenarioResult } from '../../../policy/scenario-result';
import { exact } from '../../../text/format';
import { formatsOf, gainsFormat, UNITS, type Format } from '../../scenario/describe/words';
import { leverDial } from '../dials';
import type { Trial } from '../result';
import type { Outcome } from '../spec';

const RULE_DIALS: [RegExp, string][] = [
  [/^rules\.reserves/, 'Reserve'],
  [/^rules\.caps/, 'Cap'],
  [/^rules\.listLimit/, 'Most schools on a list'],
  [/^rules\.bands/, 'Choices in band'],
  [/^rules\.paidSeats\.fees/, 'Fee for a paid seat'],
  [/^rules\.paidSeats\.(share|seats)/, 'Paid seats'],
  [/^rules\.paidSeats\.feeStep/, 'Points for each step in the fee'],
  [/^rules\.paidSeats\.favourFee/, 'Seats that favour a higher fee'],
  [/^rules\.paidSeats\.optionChoices/, 'Choices with a pay option'],
  [/^rules\.paidSeats\.payAfter/, 'Choices tried before paying'],
  [/^rules\.priorities/, 'Priority points'],
  [/^rules\.minimumScores/, 'Minimum score'],
  [/^rules\.sharedCapacity/, 'Shared capacity'],
  [/^sincere/, 'Share of sincere families'],
];

/** A number's place in a scenario, in words. The second and later of a kind are numbered. */
export function dialLabel(path: string): string {
  const lever = leverDial(path);
  if (lever && !path.includes('[')) return lever;
  const [, verb, rule, rest] = /^(add|change)Rules\.(\w+)\[\d+\](?:\.to)?(.*)$/.exec(path) ?? [];
  const known =
    lever ?? RULE_DIALS.find(([pattern]) => pattern.test(verb ? `rules.${rule}${rest}` : path))?.[1] ?? path;
  const label = verb ? `${verb === 'add' ? 'Added' : 'Changed'} ${known.toLowerCase()}` : known;
  const numbers = [...path.matchAll(/\[(\d+)\]/g)].map(([, index]) => Number(index) + 1);
  return numbers.some((number) => number > 1) || label.endsWith('band') ? `${label} ${numbers.join('.')}` : label;
}

export function isShare(path: string): boolean {
  return /(^sincere|(\]|^rules\.\w+)\.(to\.)?(share|change))$/.test(path);
}

export function dialFormat(path: string): Format {
  return isShare(path) ? (share) => `${exact(100 * share)}%` : exact;
}

export function outcomeLabel({ measure, group = EVERYONE }: Outcome, unit?: ScenarioResult['unit']): string {
  const { label: plain, kind } = MEASURES.named(measure);
  const label = plain + (kind === 'gain' && unit ? `, ${UNITS[unit].short}` : '');
  return group === EVERYONE ? label : `${label}: ${group}`;
}

/** How to write one outcome of some trials. */
export function outcomeFormat({ measure }: Outcome, trials: Trial[], at = 0): Format {
  return formatsOf(MEASURES.named(measure), gainsFormat(trials.map(({ figures }) => figures?.[at])))[0];
}

export function shownFigure({ figures, fewest }: Trial, privacy: Privacy, at = 0): Shown<Interval> | undefined {
  return figures && (privacy.small(fewest?.[at] ?? 0) ? null : figures[at]);
}
