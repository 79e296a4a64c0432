import type { AttributeProfile } from '../../market/data-profile';
import { formulaInWords, splitTerm } from '../../market/describe/term-words';
import { decimal, digitsFor, plural, rounded } from '../../text/format';
import type { Coefficient, FitResult, TermSummary } from '../result';

function range(values: number[], unit = ''): string {
  const [middle, ...ends] = values.map(Math.abs);
  const [low, high] = ends.sort((a, b) => a - b).map((end) => decimal(end, digitsFor(middle, 2)));
  return `${decimal(middle, digitsFor(middle, 2))}${unit} (between ${low} and ${high})`;
}

/** How much a clear effect matters: in km where the model has distance, else in the odds of a logit. */
function size(
  result: FitResult,
  { term, binary, spread = 1 }: TermSummary,
  coefficient: Coefficient,
  unit = '',
): string {
  const step = binary ? 1 : Number(spread.toPrecision(1));
  const change = binary ? '' : `for a difference of ${rounded(step, 1)}${unit}, `;
  const travel = result.willingnessToTravel?.find((one) => one.term === term);
  if (travel) {
    const km = range(
      [travel.estimate, travel.low, travel.high].map((value) => value * step),
      ' km',
    );
    return `${change}they would travel ${km} further to ${travel.estimate > 0 ? 'get' : 'avoid'} it.`;
  }
  const odds = [coefficient.estimate, coefficient.low, coefficient.high].map((value) =>
    Math.exp(Math.abs(value) * step),
  );
  const ends = odds.slice(1).sort((a, b) => a - b);
  return (
    `${change}the odds of picking a school are ${coefficient.estimate > 0 ? 'multiplied' : 'divided'} by ` +
    `${rounded(odds[0])} (between ${rounded(ends[0])} and ${rounded(ends[1])}).`
  );
}

function aboutLevels({ term, references = [] }: TermSummary, coefficients: Coefficient[]): string {
  const sorted = [...coefficients].sort((a, b) => b.estimate - a.estimate);
  const start = `“${formulaInWords(term)}” has ${plural(coefficients.length, 'estimate')}`;
  if (references.length > 1) {
    return `${start}, in ${references.length} sets that each have their own reference. Compare them only within a set.`;
  }
  const against = references.length === 1 ? `, measured against “${references[0]}”` : '';
  if (sorted.length === 1) return `${start}${against}, for “${sorted[0].level}”.`;
  return `${start}${against}. The highest is for “${sorted[0].level}” and the lowest for “${sorted.at(-1)?.level}”.`;
}

/** A sentence or two for each term of families' preferences. */
export function modelSentences(result: FitResult, attributes: AttributeProfile[]): string[] {
  const parts = result.terms.map(({ term }) => splitTerm(term, attributes));
  return result.terms.map((summary, t) => {
    const coefficients = result.coefficients.filter(({ side, term }) => side === 'student' && term === summary.term);
    const [first] = coefficients;
    const { who, what = { text: `“${summary.term}”`, binary: false } } = parts[t];
    if (!first) return `The effect of “${formulaInWords(summary.term)}” could not be estimated.`;
    if (summary.term === '1') return 'A constant sets the appeal of any school against that of going elsewhere.';
    if (first.level !== undefined) return aboutLevels(summary, coefficients);

    const up = first.estimate > 0;
    const clear = first.low > 0 || first.high < 0;
    if (who) {
      const students = `students ${who.binary ? 'marked' : 'with higher'} ${who.text}`;
      if (!clear) return `There is no clear sign that ${students} value ${what.text} differently from others.`;
      const verb = what.text === '“distance”' ? (up ? 'mind distance less' : 'mind distance more') : undefined;
      const finding = `Compared with others, ${students} ${verb ?? `value ${what.text} ${up ? 'more' : 'less'}`}.`;
      return summary.binary ? `${finding} On top of the effect for others, ${size(result, summary, first)}` : finding;
    }
    // With an interaction beside it, a term describes only those for whom the interaction is 0.
    const baseline = parts.flatMap(({ who: other, what: same }, at) => {
      if (!other || same?.text !== what.text) return [];
      const [reference] = result.terms[at].references ?? [];
      return other.binary ? `not marked ${other.text}` : `with ${other.text} ${reference ? `“${reference}”` : 'at 0'}`;
    });
    const families = baseline.length > 0 ? `students ${baseline.join(' and ')}` : 'families';
    const subject = families[0].toUpperCase() + families.slice(1);
    if (!clear) return `There is no clear sign that ${families} care about ${what.text}.`;
    if (what.text === '“distance”') {
      return `${subject} prefer ${up ? 'more distant' : 'nearer'} schools: ${size(result, summary, first, ' km')}`;
    }
    const schools = `schools ${what.binary ? 'marked' : 'with higher'} ${what.text}`;
    return `${subject} ${up ? 'prefer' : 'avoid'} ${schools}: ${size(result, summary, first)}`;
  });
}
