import { admissionChanceBlocks } from '../../behaviour/chances/describe';
import { paragraph, table, type Block } from '../../document/blocks';
import type { AttributeProfile } from '../../market/data-profile';
import { formulaInWords, splitTerm } from '../../market/describe/term-words';
import { withInterval } from '../../text/cells';
import { decimal, digitsFor, exact } from '../../text/format';
import { joined, msg, phrase, type Text } from '../../text/message';
import { modelSentences } from '../common/sentences';
import { BELIEF_WORDS } from './belief-words';
import type { StrategicDetails, StrategicResult } from './result';

/** There is an outside option, so a term need not differ between schools, and coefficients are not a logit's. */
export function strategicSentences(
  result: StrategicResult,
  details: StrategicDetails,
  attributes: AttributeProfile[],
): Text[] {
  const unit = details.inKm
    ? msg('strategic.km')
    : msg('strategic.units', { numeraire: formulaInWords(details.numeraire) });
  const usual = modelSentences(result, attributes);
  return result.terms.map(({ term, binary, spread = 1 }, t) => {
    const own = result.coefficients.find((one) => one.side === 'student' && one.term === term);
    if (!own || own.level !== undefined) return usual[t];
    const { who, what } = splitTerm(term, attributes);
    if (details.inKm && what && term !== '1') return usual[t];
    const step = binary ? 1 : Number(spread.toPrecision(1));
    const interval = { mean: own.estimate * step, low: own.low * step, high: own.high * step };
    const amount = withInterval(interval, (value) => decimal(value, digitsFor(own.se * step, 2)));
    if (term === '1') return msg('strategic.anySchoolRatherThan', { unit, amount });
    const subject = phrase`“${formulaInWords(term)}”${binary ? '' : msg('strategic.higher', { step: exact(step) })}`;
    return msg('strategic.addsWorthEvery', { unit, subject, amount, ifEvery: !!(who && !what) });
  });
}

/** What the numbers rest on. */
export function strategicNote({ beliefs, numeraire, inKm, rounds, bootstrap }: StrategicDetails): Block {
  const sentences = [
    BELIEF_WORDS[beliefs].assumes,
    msg('strategic.goingElsewhereWorth', { numeraire: formulaInWords(numeraire), ifKm: inKm }),
    rounds > 1 && msg('strategic.roundRoundsAdmission', { rounds: decimal(rounds) }),
    bootstrap
      ? msg('strategic.intervalsCoverBoth', { count: decimal(bootstrap.replicates) })
      : beliefs !== 'truthful' && msg('strategic.intervalsTakeAdmission'),
  ];
  return paragraph(joined(sentences, ' '), 'muted');
}

export function strategicEvidence({ chances, correlations }: StrategicDetails): Block[] {
  const rows = correlations.map(({ between, mean, low, high }) => [
    ...between,
    ...[mean, low, high].map((value) => decimal(value, 2)),
  ]);
  const about = msg('strategic.positiveCorrelationMeans');
  const folded = (title: Text, blocks: Block[]): Block[] =>
    blocks.length > 0 ? [{ type: 'details', title, blocks }] : [];
  return [
    ...folded(msg('strategic.admissionChancesFamilies'), admissionChanceBlocks(chances)),
    ...folded(
      msg('strategic.whichTastesGo'),
      rows.length > 0
        ? [
            paragraph(about),
            table(
              msg('strategic.correlationsBetweenShocks'),
              [
                msg('strategic.school'),
                msg('strategic.and'),
                msg('strategic.correlation2'),
                msg('strategic.from'),
                msg('strategic.to3'),
              ],
              rows,
              2,
            ),
          ]
        : [],
    ),
  ];
}
