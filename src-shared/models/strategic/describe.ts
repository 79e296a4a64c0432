import { admissionChanceBlocks } from '../../behaviour/chances/describe';
import { paragraph, table, type Block } from '../../document/blocks';
import type { Privacy } from '../../document/privacy';
import type { AttributeProfile } from '../../market/data-profile';
import { formulaInWords, splitTerm } from '../../market/describe/term-words';
import { decimal, digitsFor, exact, plural, withInterval } from '../../text/format';
import { modelSentences } from '../common/sentences';
import { BELIEF_WORDS } from './belief-words';
import type { StrategicDetails, StrategicResult } from './result';

/** There is an outside option, so a term need not differ between schools, and coefficients are not a logit's. */
export function strategicSentences(
  result: StrategicResult,
  details: StrategicDetails,
  attributes: AttributeProfile[],
): string[] {
  const unit = details.inKm ? 'km' : `units of “${formulaInWords(details.numeraire)}”`;
  const usual = modelSentences(result, attributes);
  return result.terms.map(({ term, binary, spread = 1 }, t) => {
    const own = result.coefficients.find((one) => one.side === 'student' && one.term === term);
    if (!own || own.level !== undefined) return usual[t];
    const { who, what } = splitTerm(term, attributes);
    if (details.inKm && what && term !== '1') return usual[t];
    const step = binary ? 1 : Number(spread.toPrecision(1));
    const interval = { mean: own.estimate * step, low: own.low * step, high: own.high * step };
    const amount = withInterval(interval, (value) => decimal(value, digitsFor(own.se * step, 2)));
    if (term === '1')
      return `In ${unit}, any school rather than going elsewhere is worth ${amount}, before its other terms.`;
    const subject = `“${formulaInWords(term)}”${binary ? '' : ` higher by ${exact(step)}`}`;
    return `In ${unit}, ${subject} adds ${amount} to the worth of ${who && !what ? 'every school against going elsewhere' : 'a school'}.`;
  });
}

/** What the numbers rest on. */
export function strategicNote({ beliefs, numeraire, inKm, rounds, bootstrap }: StrategicDetails): Block {
  const sentences = [
    BELIEF_WORDS[beliefs].assumes,
    `Going elsewhere is worth 0, and “${formulaInWords(numeraire)}” is fixed at −1, so coefficients are in ${inKm ? 'km' : 'its units'}.`,
    rounds > 1 && `${plural(rounds, 'round')} of admission are pooled, each with its own chances.`,
    bootstrap
      ? `Intervals cover both steps, from ${plural(bootstrap.replicates, 'bootstrap replicate')}.`
      : beliefs !== 'truthful' &&
        'Intervals take the admission chances as known, and so are somewhat too narrow. The bootstrap allows for error in the chances.',
  ];
  return paragraph(sentences.filter(Boolean).join(' '), 'muted');
}

export function strategicEvidence({ chances, correlations }: StrategicDetails, privacy: Privacy): Block[] {
  const rows = correlations.map(({ between, mean, low, high }) => [
    ...between,
    ...[mean, low, high].map((value) => decimal(value, 2)),
  ]);
  const about =
    'A positive correlation means that a family which likes one of the two more than its terms explain tends to like the other too.';
  const folded = (title: string, blocks: Block[]): Block[] =>
    blocks.length > 0 ? [{ type: 'details', title, blocks }] : [];
  return [
    ...folded('The admission chances that families faced', admissionChanceBlocks(chances, privacy)),
    ...folded(
      'Which tastes go together',
      rows.length > 0
        ? [
            paragraph(about),
            table('Correlations between shocks', ['School', 'And', 'Correlation', '95% from', '95% to'], rows, 2),
          ]
        : [],
    ),
  ];
}
