import { paragraph, table, warningBlocks, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { formulaInWords } from '../../market/describe/term-words';
import { decimal, digitsFor, exact, rounded } from '../../text/format';
import { joined, msg, phrase, type Text } from '../../text/message';
import type { ResultView } from '../model';
import type { FitResult } from '../result';
import { schoolFitBlocks } from './describe-school-fit';
import { levelInWords } from './labels';
import { modelSentences } from './sentences';

/** A term with more levels than this is left to the table. */
const LEVELS_CHARTED = 15;

function label({ side, term, level }: { side?: string; term: string; level?: string }): Text {
  if (term === '1' && level === undefined) return msg('models.anySchoolRather');
  if (side === 'scale') return msg('models.spreadTastes', { level: levelInWords(level ?? '') });
  return level === undefined ? formulaInWords(term) : phrase`${formulaInWords(term)}: ${levelInWords(level)}`;
}

interface Wording {
  sentences?: Text[];
  unit?: Text;
  /** A term to leave out of the chart. */
  uncharted?: string;
}

/** Terms come in different units, so each is drawn for a typical difference between one student's schools. */
function effectsChart(result: FitResult, { unit = msg('models.utility'), uncharted }: Wording): Block[] {
  const inKm = (result.willingnessToTravel?.length ?? 0) > 0;
  const effects = (inKm ? result.willingnessToTravel : undefined) ?? result.coefficients;
  const rows = result.terms.flatMap(({ term, binary, spread = 1 }) => {
    const own = effects.filter((effect) => effect.term === term && term !== uncharted);
    const step = binary || own[0]?.level !== undefined ? 1 : Number(spread.toPrecision(1));
    return (own.length > LEVELS_CHARTED ? [] : own).map((effect) => ({
      name: binary ? label(effect) : msg('models.per', { label: label(effect), step: rounded(step, 1) }),
      value: { mean: effect.estimate * step, low: effect.low * step, high: effect.high * step },
    }));
  });
  if (rows.length === 0) return [];
  const axis = inKm ? msg('models.extraKmFamily') : msg('models.effectSchoolsAppeal', { unit });
  const series = [{ name: msg('models.estimate'), values: rows.map(({ value }) => value) }];
  const chart = intervalChart(
    rows.map(({ name }) => name),
    series,
    axis,
    (value) => exact(Number(value.toPrecision(3))),
  );
  return [{ type: 'chart', title: msg('models.whatFamiliesValue'), ...chart }];
}

function coefficientTable({ coefficients }: FitResult): Block {
  const rows = coefficients.map((one) => {
    const digits = digitsFor(one.se, 2);
    return [label(one), ...[one.estimate, one.se, one.low, one.high].map((value) => decimal(value, digits))];
  });
  return table(
    msg('models.coefficients'),
    [msg('models.term'), msg('models.estimate'), msg('models.standardError'), msg('models.from'), msg('models.to')],
    rows,
  );
}

/** The verdict, why the method was picked, and then `more`. */
export function openingBlocks(result: FitResult, usable = result.converged, more: Block[] = []): Block[] {
  return [
    usable ? paragraph(result.verdict, 'lead') : { type: 'notice', tone: 'warning', text: result.verdict },
    ...(result.recommendation ? [paragraph(result.recommendation)] : []),
    ...more,
    ...warningBlocks(result.warnings),
  ];
}

/** Numbers that have not settled are not turned into confident words and pictures. */
export function estimateBlocks(result: FitResult, { attributes }: ResultView, wording: Wording = {}): Block[] {
  const items = wording.sentences ?? modelSentences(result, attributes);
  const findings: Block[] = result.converged ? [{ type: 'list', items }, ...effectsChart(result, wording)] : [];
  return [...findings, ...(result.coefficients.length > 0 ? [coefficientTable(result)] : [])];
}

export function closingBlocks({ terms, logLikelihood }: FitResult, { assumes }: Partial<ResultView> = {}): Block[] {
  const references = terms.flatMap(({ term, references: levels }) =>
    levels ? [msg('models.fixed', { term: formulaInWords(term), levels: joined(levels.map(levelInWords), ', ') })] : [],
  );
  const likelihood =
    logLikelihood === undefined ? '' : msg('models.logLikelihood', { logLikelihood: decimal(logLikelihood, 2) });
  return [
    paragraph(msg('models.theseDescribeHow', { likelihood, references: joined(references, '') }), 'muted'),
    ...(assumes ? [paragraph(msg('models.assumed', { assumes }), 'muted')] : []),
  ];
}

export function demandFitBlocks({ converged, firstChoices }: FitResult): Block[] {
  return converged ? schoolFitBlocks(firstChoices) : [];
}
