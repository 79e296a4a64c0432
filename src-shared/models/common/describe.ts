import { paragraph, table, warningBlocks, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { SHOW_ALL } from '../../document/privacy';
import type { AttributeProfile } from '../../market/data-profile';
import { formulaInWords } from '../../market/describe/term-words';
import { decimal, digitsFor, exact, rounded } from '../../text/format';
import { derivativeBlocks } from '../average-derivative/describe';
import { GUIDES } from '../guides';
import { evidenceBlocks, SAID_BY_TESTS, testBlocks } from '../logit/checks/describe';
import { schoolAttributeBlocks } from '../logit/school-attributes/describe';
import { beliefBlocks, willingnessBlocks } from '../paid-seats/describe';
import { paidFitBlocks } from '../paid-seats/describe-fit';
import { methodOf, type ModelResult } from '../result';
import { samplingBlocks } from '../sampling/describe';
import { strategicEvidence, strategicNote, strategicSentences } from '../strategic/describe';
import { comparisonBlocks, tacticsBlocks } from '../strategic/describe-behaviour';
import { twoSidedBlocks } from '../two-sided/describe';
import { withinReachBlocks } from '../within-reach/describe';
import { schoolFitBlocks } from './describe-school-fit';
import { modelSentences } from './sentences';

/** A term with more levels than this is left to the table. */
const LEVELS_CHARTED = 15;

function label({ side, term, level }: { side?: string; term: string; level?: string }): string {
  if (term === '1' && level === undefined) return 'Any school rather than none';
  if (side === 'scale') return `Spread of tastes: ${level}`;
  return level === undefined ? formulaInWords(term) : `${formulaInWords(term)}: ${level}`;
}

/** Terms come in different units, so each is drawn for a typical difference between one student's schools. */
function effectsChart(result: ModelResult): Block[] {
  const inKm = (result.willingnessToTravel?.length ?? 0) > 0;
  const effects = (inKm ? result.willingnessToTravel : undefined) ?? result.coefficients;
  const rows = result.terms.flatMap(({ term, binary, spread = 1 }) => {
    const own = effects.filter((effect) => effect.term === term && !(result.withinReach && term === '1'));
    const step = binary || own[0]?.level !== undefined ? 1 : Number(spread.toPrecision(1));
    return (own.length > LEVELS_CHARTED ? [] : own).map((effect) => ({
      name: binary ? label(effect) : `${label(effect)}, per ${rounded(step, 1)}`,
      value: { mean: effect.estimate * step, low: effect.low * step, high: effect.high * step },
    }));
  });
  if (rows.length === 0) return [];
  const unit = result.strategic ? `in units of ${formulaInWords(result.strategic.numeraire)}` : 'utility';
  const axis = inKm ? 'Extra km that a family would travel' : `Effect on a school's appeal (${unit})`;
  const series = [{ name: 'Estimate', values: rows.map(({ value }) => value) }];
  const chart = intervalChart(
    rows.map(({ name }) => name),
    series,
    axis,
    (value) => exact(Number(value.toPrecision(3))),
  );
  return [{ type: 'chart', title: 'What families value, with 95% intervals', ...chart }];
}

function coefficientTable({ coefficients }: ModelResult): Block {
  const rows = coefficients.map((one) => {
    const digits = digitsFor(one.se, 2);
    return [label(one), ...[one.estimate, one.se, one.low, one.high].map((value) => decimal(value, digits))];
  });
  return table('Coefficients', ['Term', 'Estimate', 'Standard error', '95% from', '95% to'], rows);
}

/** `traces` is how many parameters of a sampler get plots. */
export function modelBlocks(
  result: ModelResult,
  attributes: AttributeProfile[],
  traces = 1,
  privacy = SHOW_ALL,
): Block[] {
  const opening: Block[] = [
    result.converged && result.identification?.grade !== 'not-identified'
      ? paragraph(result.verdict, 'lead')
      : { type: 'notice', tone: 'warning', text: result.verdict },
    ...(result.recommendation ? [paragraph(result.recommendation)] : []),
    ...withinReachBlocks(result),
    ...warningBlocks(result.warnings.filter(({ code }) => !SAID_BY_TESTS.includes(code))),
  ];
  const references = result.terms.flatMap(({ term, references: levels }) =>
    levels ? [` In “${formulaInWords(term)}”, fixed at 0: ${levels.join(', ')}.`] : [],
  );
  const likelihood = result.logLikelihood === undefined ? '' : ` Log-likelihood ${decimal(result.logLikelihood, 2)}.`;
  const closing = [
    paragraph(
      `These describe how families chose, and do not prove causes.${likelihood}${references.join('')}`,
      'muted',
    ),
    paragraph(`Assumed: ${GUIDES[methodOf(result)].assumes}`, 'muted'),
  ];
  const bySchool = result.converged ? schoolFitBlocks(result.firstChoices, privacy) : [];
  if (result.averageDerivative) return [...opening, ...derivativeBlocks(result), ...closing];
  if (result.twoSided)
    return [...opening, ...twoSidedBlocks(result), ...bySchool, ...samplingBlocks(result, traces), ...closing];
  const { strategic } = result;
  const items = strategic ? strategicSentences(result, strategic, attributes) : modelSentences(result, attributes);
  const findings: Block[] = [{ type: 'list', items }, ...effectsChart(result)];
  // Numbers that have not settled are not turned into confident words and pictures.
  const estimates = [
    ...(result.converged ? findings : []),
    ...(result.coefficients.length > 0 ? [coefficientTable(result)] : []),
  ];
  if (strategic) {
    const behaviour = [...tacticsBlocks(strategic, privacy), ...comparisonBlocks(strategic, privacy)];
    return [
      ...opening,
      ...(result.converged ? behaviour : []),
      { type: 'heading', text: 'What families value' },
      ...estimates,
      strategicNote(strategic),
      // The method's usual assumption is not that of every kind of belief.
      closing[0],
      ...bySchool,
      ...strategicEvidence(strategic, privacy),
      ...samplingBlocks(result, traces),
    ];
  }
  if (result.paidSeats) {
    return [
      ...opening,
      ...willingnessBlocks(result.paidSeats, privacy),
      { type: 'heading', text: 'What families value' },
      ...estimates,
      ...beliefBlocks(result.paidSeats, privacy),
      ...closing,
      ...bySchool,
      ...paidFitBlocks(result.paidSeats, result.students, privacy),
    ];
  }
  return [
    ...opening,
    ...testBlocks(result.checks),
    ...estimates,
    ...schoolAttributeBlocks(result),
    ...closing,
    ...bySchool,
    ...evidenceBlocks(result.checks, privacy),
  ];
}
