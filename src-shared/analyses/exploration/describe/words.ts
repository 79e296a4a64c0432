import { EVERYONE } from '../../../market/input/outcomes-spec';
import { MEASURES } from '../../../policy/measures/registry';
import type { ScenarioResult } from '../../../policy/scenario-result';
import { restingOn, shareOf, withInterval, type Format } from '../../../text/cells';
import { exact } from '../../../text/format';
import { lowerCase, msg, phrase, type Text } from '../../../text/message';
import { formatsOf, gainsFormat, UNITS } from '../../scenario/describe/words';
import { leverDial } from '../dials';
import type { Trial } from '../result';
import type { Outcome } from '../spec';

const RULE_DIALS: [RegExp, Text][] = [
  [/^rules\.reserves/, msg('exploration.reserve')],
  [/^rules\.caps/, msg('exploration.cap')],
  [/^rules\.listLimit/, msg('exploration.mostSchoolsList')],
  [/^rules\.bands/, msg('exploration.choicesBand')],
  [/^rules\.paidSeats\.fees/, msg('exploration.feePaidSeat')],
  [/^rules\.paidSeats\.(share|seats)/, msg('exploration.paidSeats')],
  [/^rules\.paidSeats\.feeStep/, msg('exploration.pointsEachStep')],
  [/^rules\.paidSeats\.favourFee/, msg('exploration.seatsFavourHigher')],
  [/^rules\.paidSeats\.optionChoices/, msg('exploration.choicesPayOption')],
  [/^rules\.paidSeats\.payAfter/, msg('exploration.choicesTriedBefore')],
  [/^rules\.priorities/, msg('exploration.priorityPoints')],
  [/^rules\.minimumScores/, msg('exploration.minimumScore')],
  [/^rules\.sharedCapacity/, msg('exploration.sharedCapacity')],
  [/^sincere/, msg('exploration.shareSincereFamilies')],
];

/** A number's place in a scenario, in words. The second and later of a kind are numbered. */
export function dialLabel(path: string): Text {
  const lever = leverDial(path);
  if (lever && !path.includes('[')) return lever;
  const [, verb, rule, rest] = /^(add|change)Rules\.(\w+)\[\d+\](?:\.to)?(.*)$/.exec(path) ?? [];
  const known =
    lever ?? RULE_DIALS.find(([pattern]) => pattern.test(verb ? `rules.${rule}${rest}` : path))?.[1] ?? path;
  const label = !verb
    ? known
    : verb === 'add'
      ? msg('exploration.added', { known: lowerCase(known) })
      : msg('exploration.changed', { known: lowerCase(known) });
  const numbers = [...path.matchAll(/\[(\d+)\]/g)].map(([, index]) => Number(index) + 1);
  return numbers.some((number) => number > 1) || /^rules\.bands/.test(verb ? 'rules.' + rule : path)
    ? phrase`${label} ${numbers.join('.')}`
    : label;
}

export function isShare(path: string): boolean {
  return /(^sincere|(\]|^rules\.\w+)\.(to\.)?(share|change))$/.test(path);
}

export function dialFormat(path: string): Format {
  return isShare(path) ? (share) => ({ ...exact(share), as: 'percent' }) : exact;
}

export function outcomeLabel({ measure, group = EVERYONE }: Outcome, unit?: ScenarioResult['unit']): Text {
  const { label: plain, kind } = MEASURES.named(measure);
  const label = kind === 'gain' && unit ? phrase`${plain}, ${UNITS[unit].short}` : plain;
  return group === EVERYONE ? label : phrase`${label}: ${group}`;
}

/** How to write one outcome of some trials. */
export function outcomeFormat({ measure }: Outcome, trials: Trial[], at = 0): Format {
  return formatsOf(MEASURES.named(measure), gainsFormat(trials.map(({ figures }) => figures?.[at])))[0];
}

/** A share that was saved without the number of its students cannot be rounded, and so is hidden. */
export const unrounded =
  (format: Format): Format =>
  (value) =>
    restingOn(1, format(value));

/** One outcome of a trial, with its interval or as its mean alone. It is empty where the trial failed. */
export function shownFigure(trial: Trial, { measure }: Outcome, plain: Format, at = 0, meanOnly = false): Text {
  const { figures, fewest, students } = trial;
  if (!figures) return '';
  const format = MEASURES.named(measure).kind !== 'share' ? plain : students ? shareOf(students[at]) : unrounded(plain);
  return restingOn(fewest?.[at] ?? 0, meanOnly ? format(figures[at].mean) : withInterval(figures[at], format));
}
