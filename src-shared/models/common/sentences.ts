import type { AttributeProfile } from '../../market/data-profile';
import { formulaInWords, splitTerm } from '../../market/describe/term-words';
import { literal } from '../../text/cells';
import { decimal, digitsFor, rounded } from '../../text/format';
import { identityOf, listed, msg, phrase, sentenceCase, type Text } from '../../text/message';
import type { Coefficient, FitResult, TermSummary } from '../result';

function range(values: number[], unit: Text = ''): Text {
  const [middle, ...ends] = values.map(Math.abs);
  const [low, high] = ends.sort((a, b) => a - b).map((end) => decimal(end, digitsFor(middle, 2)));
  return msg('models.between', { middle: decimal(middle, digitsFor(middle, 2)), unit, low, high });
}

/** How much a clear effect matters: in km where the model has distance, else in the odds of a logit. */
function size(
  result: FitResult,
  { term, binary, spread = 1 }: TermSummary,
  coefficient: Coefficient,
  unit: Text = '',
): Text {
  const step = binary ? 1 : Number(spread.toPrecision(1));
  const change = binary ? '' : msg('models.difference', { step: rounded(step, 1), unit });
  const travel = result.willingnessToTravel?.find((one) => one.term === term);
  if (travel) {
    const km = range(
      [travel.estimate, travel.low, travel.high].map((value) => value * step),
      msg('models.km'),
    );
    return msg('models.theyWouldTravel', { change, km, ifGet: travel.estimate > 0 });
  }
  const odds = [coefficient.estimate, coefficient.low, coefficient.high].map((value) =>
    Math.exp(Math.abs(value) * step),
  );
  const ends = odds.slice(1).sort((a, b) => a - b);
  return msg('models.oddsPickingSchool', {
    change,
    ifMultiplied: coefficient.estimate > 0,
    odd: rounded(odds[0]),
    end: rounded(ends[0]),
    end2: rounded(ends[1]),
  });
}

function aboutLevels({ term, references = [] }: TermSummary, coefficients: Coefficient[]): Text {
  const sorted = [...coefficients].sort((a, b) => b.estimate - a.estimate);
  const start = msg('models.estimateEstimates', {
    term: formulaInWords(term),
    estimates: decimal(coefficients.length),
  });
  if (references.length > 1) {
    return msg('models.setsEachTheir', { start, count: references.length });
  }
  const against = references.length === 1 ? msg('models.measuredAgainst', { reference: literal(references[0]) }) : '';
  if (sorted.length === 1) return msg('models.for', { start, against, level: literal(sorted[0].level!) });
  return msg('models.highestLowest', {
    start,
    against,
    level: literal(sorted[0].level!),
    level2: literal(sorted.at(-1)!.level!),
  });
}

/** A sentence or two for each term of families' preferences. */
export function modelSentences(result: FitResult, attributes: AttributeProfile[]): Text[] {
  const parts = result.terms.map(({ term }) => splitTerm(term, attributes));
  return result.terms.map((summary, t) => {
    const coefficients = result.coefficients.filter(({ side, term }) => side === 'student' && term === summary.term);
    const [first] = coefficients;
    const { who, what = { text: phrase`“${formulaInWords(summary.term)}”`, isDistance: false, binary: false } } =
      parts[t];
    if (!first) return msg('models.effectCouldNot', { term: formulaInWords(summary.term) });
    if (summary.term === '1') return msg('models.constantSetsAppeal');
    if (first.level !== undefined) return aboutLevels(summary, coefficients);

    const up = first.estimate > 0;
    const clear = first.low > 0 || first.high < 0;
    if (who) {
      const students = msg('models.studentsMarkedHigher', { ifMarked: who.binary, who: who.text });
      if (!clear) return msg('models.thereNoClear', { students, what: what.text });
      const verb = what.isDistance ? (up ? msg('models.mindDistanceLess') : msg('models.mindDistanceMore')) : undefined;
      const finding = msg('models.comparedOthers', {
        students,
        verb: verb ?? msg('models.valueMoreLess', { what: what.text, ifMore: up }),
      });
      return summary.binary ? msg('models.topEffectOthers', { finding, size: size(result, summary, first) }) : finding;
    }
    // With an interaction beside it, a term describes only those for whom the interaction is 0.
    const baseline = parts.flatMap(({ who: other, what: same }, at) => {
      if (!other || !same || identityOf(same.text) !== identityOf(what.text)) return [];
      const [reference] = result.terms[at].references ?? [];
      return other.binary
        ? msg('models.notMarked', { other: other.text })
        : msg('models.with', {
            other: other.text,
            reference: reference ? phrase`“${literal(reference)}”` : msg('models.at2'),
          });
    });
    const families =
      baseline.length > 0 ? msg('models.students', { baseline: listed(baseline) }) : msg('models.families2');
    const subject = sentenceCase(families);
    if (!clear) return msg('models.thereNoClearSign', { families, what: what.text });
    if (what.isDistance) {
      return msg('models.preferMoreDistant', {
        subject,
        ifMore: up,
        size: size(result, summary, first, msg('models.km')),
      });
    }
    const schools = msg('models.schoolsMarkedHigher', { ifMarked: what.binary, what: what.text });
    return msg('models.preferAvoid', { subject, ifPrefer: up, schools, size: size(result, summary, first) });
  });
}
