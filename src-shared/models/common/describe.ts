import { paragraph, table, warningBlocks, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { formulaInWords } from '../../market/describe/term-words';
import { decimal, digitsFor, exact, rounded } from '../../text/format';
import type { ResultView } from '../model';
import type { FitResult } from '../result';
import { schoolFitBlocks } from './describe-school-fit';
import { modelSentences } from './sentences';

/** A term with more levels than this is left to the table. */
const LEVELS_CHARTED = 15;

function label({ side, term, level }: { side?: string; term: string; level?: string }): string {
  if (term === '1' && level === undefined) return 'Any school rather than none';
  if (side === 'scale') return `Spread of tastes: ${level}`;
  return level === undefined ? formulaInWords(term) : `${formulaInWords(term)}: ${level}`;
}

interface Wording {
  sentences?: string[];
  unit?: string;
  /** A term to leave out of the chart. */
  uncharted?: string;
}

/** Terms come in different units, so each is drawn for a typical difference between one student's schools. */
function effectsChart(result: FitResult, { unit = 'utility', uncharted }: Wording): Block[] {
  const inKm = (result.willingnessToTravel?.length ?? 0) > 0;
  const effects = (inKm ? result.willingnessToTravel : undefined) ?? result.coefficients;
  const rows = result.terms.flatMap(({ term, binary, spread = 1 }) => {
    const own = effects.filter((effect) => effect.term === term && term !== uncharted);
    const step = binary || own[0]?.level !== undefined ? 1 : Number(spread.toPrecision(1));
    return (own.length > LEVELS_CHARTED ? [] : own).map((effect) => ({
      name: binary ? label(effect) : `${label(effect)}, per ${rounded(step, 1)}`,
      value: { mean: effect.estimate * step, low: effect.low * step, high: effect.high * step },
    }));
  });
  if (rows.length === 0) return [];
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

function coefficientTable({ coefficients }: FitResult): Block {
  const rows = coefficients.map((one) => {
    const digits = digitsFor(one.se, 2);
    return [label(one), ...[one.estimate, one.se, one.low, one.high].map((value) => decimal(value, digits))];
  });
  return table('Coefficients', ['Term', 'Estimate', 'Standard error', '95% from', '95% to'], rows);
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
    levels ? [` In “${formulaInWords(term)}”, fixed at 0: ${levels.join(', ')}.`] : [],
  );
  const likelihood = logLikelihood === undefined ? '' : ` Log-likelihood ${decimal(logLikelihood, 2)}.`;
  return [
    paragraph(
      `These describe how families chose, and do not prove causes.${likelihood}${references.join('')}`,
      'muted',
    ),
    ...(assumes ? [paragraph(`Assumed: ${assumes}`, 'muted')] : []),
  ];
}

export function demandFitBlocks({ converged, firstChoices }: FitResult, { privacy }: ResultView): Block[] {
  return converged ? schoolFitBlocks(firstChoices, privacy) : [];
}
