import { decimal, plural } from '../../text/format';
import type { Statistic, Step } from '../input/step-spec';
import { formulaInWords } from './term-words';

export const STATISTIC_WORDS: Record<Statistic, string> = {
  sum: 'sum',
  mean: 'mean',
  median: 'median',
  min: 'lowest',
  max: 'highest',
  first: 'first',
};

function listed(names: string[], last = 'and'): string {
  const quoted = names.map((name) => `“${name}”`);
  return quoted.length < 2 ? quoted.join('') : `${quoted.slice(0, -1).join(', ')} ${last} ${quoted.at(-1)}`;
}

/** A step in words. One that could single out a pupil is described without its values when `withheld`. */
export function describeStep(step: Step, withheld = false): string {
  const into = 'as' in step && step.as ? `, as “${step.as}”` : '';
  const where = (names: string[] | undefined, words: string): string =>
    names?.length ? ` ${words} ${listed(names)}` : '';
  switch (step.step) {
    case 'filter':
      return withheld
        ? 'Keep the rows that meet a condition given in the study'
        : `Keep rows where ${formulaInWords(step.keep)}`;
    case 'join':
      return (
        `Join ${step.file}${step.sheet ? ` [${step.sheet}]` : ''} on ${listed(Object.keys(step.on))}` +
        (step.combine ? `, with the ${STATISTIC_WORDS[step.combine]} of several matches` : '')
      );
    case 'recode':
      return `Recode ${plural(Object.keys(step.values).length, 'value')} of “${step.column}”${into}`;
    case 'replace':
      if (withheld) return `Replace some text in “${step.column}”${into}`;
      return `${step.with ? `Put “${step.with}” for` : 'Remove'} “${step.find}” in “${step.column}”${into}`;
    case 'split':
      return `Take part ${step.part} of “${step.column}”, split at “${step.at}”${into}`;
    case 'midpoints':
      return `Turn the bands of “${step.column}” into midpoints${step.top === undefined ? '' : `, with the top one ending at ${step.top}`}${into}`;
    case 'percentile':
      return `Turn “${step.column}” into percentiles${where(step.within, 'within')}${into}`;
    case 'compute':
      return `Compute “${step.as}”${withheld ? '' : ` as ${step.formula}`}`;
    case 'merge': {
      const combined = Object.entries(step.combine ?? {}).map(
        ([name, how]) => `the ${STATISTIC_WORDS[how]} of “${name}”`,
      );
      if (!step.by?.length) return 'Merge rows that are exact copies';
      return `Merge rows with the same ${listed(step.by)}${combined.length > 0 ? `, taking ${combined.join(' and ')}` : ''}`;
    }
    case 'average':
      return `Take the ${step.statistic ?? 'mean'} of “${step.of}” among each school's students${into}`;
    case 'leave-out':
      return `Leave out rows that lack ${listed(step.missing, 'or')}`;
    case 'fill':
      return `Fill in missing “${step.column}” with the median${where(step.similar, 'of rows with the same')}`;
    case 'seats':
      return `Set seats to the highest of ${listed(step.highestOf)}${step.floor ? `, and at least ${decimal(step.floor)}` : ''}${into}`;
  }
}
