import { EVERYONE } from '../../../market/input/outcomes-spec';
import type { Interval } from '../../../numerics/summary';
import type { Measure } from '../../../policy/measures/measure';
import { MEASURES } from '../../../policy/measures/registry';
import type { ScenarioResult } from '../../../policy/scenario-result';
import { decimal, digitsFor, percent, signed } from '../../../text/format';

export type Format = (value: number) => string;
type Unit = ScenarioResult['unit'];

export const UNITS: Record<Unit, { short: string; meaning: string }> = {
  km: { short: 'km', meaning: 'A gain of 1 km is worth as much to a family as a school 1 km nearer home.' },
  money: { short: 'in fees', meaning: 'A gain of 100 is worth as much to a family as paying 100 less in fees.' },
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

/** "Families are assumed to …" */
export const BEHAVIOUR_WORDS: Record<ScenarioResult['behaviour'], string> = {
  'submitted-lists': 'keep their submitted lists',
  'truthful-lists': 'list schools in their true order',
  'adapted-lists': 'adapt their lists to the rules',
};

export function groupLabel(name: string): string {
  return name === EVERYONE ? 'All students' : name;
}

/** One number of digits for some gains, so that they line up. */
export function gainsFormat(gains: (Interval | null | undefined)[]): Format {
  const digits = Math.min(5, digitsFor(Math.max(0, ...gains.map((gain) => Math.abs(gain?.mean ?? 0))), 3));
  return (gain) => signed(gain, digits);
}

export function gainFormat(results: ScenarioResult[]): Format {
  return gainsFormat(results.flatMap(({ groups }) => Object.values(groups).map(({ welfare }) => welfare)));
}

/** A change in a share, in percentage points. */
export const inPoints: Format = (change) => signed(100 * change, 1);

/** How a measure's level and its change are written. */
export function formatsOf({ kind, digits }: Measure, gain: Format = String): [level: Format, change: Format] {
  if (kind === 'gain') return [gain, gain];
  return digits === undefined
    ? [percent, inPoints]
    : [(value) => decimal(value, digits), (value) => signed(value, digits)];
}

export function isShareMeasure(name: string): boolean {
  return formatsOf(MEASURES.named(name))[0] === percent;
}

/** Whether the interval leaves no doubt about the sign. */
export function isClear({ low, high }: Interval): boolean {
  return low > 0 || high < 0;
}
