import { EVERYONE } from '../../../market/input/outcomes-spec';
import type { Interval } from '../../../numerics/summary';
import type { Measure } from '../../../policy/measures/measure';
import { MEASURES } from '../../../policy/measures/registry';
import type { ScenarioResult } from '../../../policy/scenario-result';
import type { Format } from '../../../text/cells';
import { decimal, digitsFor, exact, inPoints, percent, signed } from '../../../text/format';
import { msg, type Text } from '../../../text/message';

type Unit = ScenarioResult['unit'];

export const UNITS: Record<Unit, { short: Text; meaning: Text }> = {
  km: { short: msg('scenario.km'), meaning: msg('scenario.gainKmWorth') },
  money: { short: msg('scenario.fees'), meaning: msg('scenario.gainWorthMuch') },
  utility: {
    short: msg('scenario.utilityUnits'),
    meaning: msg('scenario.modelNoDistance'),
  },
  places: {
    short: msg('scenario.placesUpList'),
    meaning: msg('scenario.noModelGain'),
  },
};

/** "Families are assumed to …" */
export const BEHAVIOUR_WORDS: Record<ScenarioResult['behaviour'], Text> = {
  'submitted-lists': msg('scenario.keepTheirSubmittedLists'),
  'truthful-lists': msg('scenario.listSchoolsTheir'),
  'adapted-lists': msg('scenario.adaptTheirListsRules'),
};

export function groupLabel(name: string): Text {
  return name === EVERYONE ? msg('scenario.allStudents') : name;
}

/** One number of digits for some gains, so that they line up. */
export function gainDigits(gains: (Interval | null | undefined)[]): number {
  return Math.min(5, digitsFor(Math.max(0, ...gains.map((gain) => Math.abs(gain?.mean ?? 0))), 3));
}

export function gainsFormat(gains: (Interval | null | undefined)[]): Format {
  return numberFormats(gainDigits(gains))[1];
}

export function numberFormats(digits: number): [level: Format, change: Format] {
  return [(value) => decimal(value, digits), (value) => signed(value, digits)];
}

export function gainFormat(results: ScenarioResult[]): Format {
  return gainsFormat(results.flatMap(({ groups }) => Object.values(groups).map(({ welfare }) => welfare)));
}

/** How a measure's level and its change are written. */
export function formatsOf({ kind, digits }: Measure, gain: Format = exact): [level: Format, change: Format] {
  if (kind === 'gain') return [gain, gain];
  return digits === undefined ? [percent, inPoints] : numberFormats(digits);
}

export function isShareMeasure(name: string): boolean {
  return formatsOf(MEASURES.named(name))[0] === percent;
}

/** Whether the interval leaves no doubt about the sign. */
export function isClear({ low, high }: Interval): boolean {
  return low > 0 || high < 0;
}
