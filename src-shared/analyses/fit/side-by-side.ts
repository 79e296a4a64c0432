import { paragraph, table, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { formulaInWords } from '../../market/describe/term-words';
import { modelBehind } from '../../models/registry';
import type { FitResult } from '../../models/result';
import type { Interval } from '../../numerics/summary';
import { decimal, digitsFor, exact, percent, withInterval } from '../../text/format';

const ROWS_CHARTED = 12;

function effectsOf(result: FitResult, inKm: boolean): Map<string, Interval> {
  const effects = inKm
    ? (result.willingnessToTravel ?? [])
    : result.coefficients.filter(({ side }) => side === 'student');
  return new Map(
    effects.map(({ term, level, estimate, low, high }) => {
      // Levels measured against different references are different quantities, and get different rows.
      const references = result.terms.find((one) => one.term === term)?.references ?? [];
      const against = level !== undefined && references.length === 1 ? `, against ${references[0]}` : '';
      const name =
        level === undefined ? formulaInWords(term) : term === 'school' ? level : `${formulaInWords(term)}: ${level}`;
      return [name + against, { mean: estimate, low, high }];
    }),
  );
}

function fitTable(results: FitResult[]): Block[] {
  const measures = results.map((result) => modelBehind(result).fitMeasures?.(result) ?? {});
  const rows = [...new Set(measures.flatMap(Object.keys))].flatMap((label) => {
    const values = measures.map((own) => own[label]);
    return values.some((value) => value !== undefined)
      ? [[label, ...values.map((value) => (value === undefined ? '' : percent(value)))]]
      : [];
  });
  return rows.length > 0 ? [table('Fit', ['Measure', ...results.map(({ name }) => name)], rows)] : [];
}

/** Two or more models that have estimates, in one chart and one table. */
function familiesSideBySide(all: FitResult[]): Block[] {
  const converged = all.filter((result) => result.converged);
  const withKm = converged.filter(({ willingnessToTravel }) => willingnessToTravel?.length);
  const inKm = withKm.length > 1;
  // Without a common unit, only logits share a scale of utility.
  const results = inKm ? withKm : converged.filter((result) => modelBehind(result).logitScale);
  if (results.length < 2) return [];
  const effects = results.map((result) => effectsOf(result, inKm));
  const labels = [...new Set(effects.flatMap((own) => [...own.keys()]))];
  const shown = labels.slice(0, ROWS_CHARTED);
  const series = results.map(({ name }, k) => ({ name, values: shown.map((label) => effects[k].get(label)) }));
  const axis = inKm
    ? 'Extra km that a family would travel, for one more unit'
    : "Effect of one more unit on a school's appeal (utility)";
  const cell = (effect: Interval | undefined): string =>
    effect ? withInterval(effect, (value) => decimal(value, digitsFor(effect.high - effect.low, 2))) : '';
  const left = all.filter((result) => !results.includes(result)).map(({ name }) => `“${name}”`);
  const title = inKm ? 'Willingness to travel' : 'Coefficients';
  return [
    {
      type: 'chart',
      title: `${title}, with 95% intervals`,
      ...intervalChart(shown, series, axis, (value) => exact(Number(value.toPrecision(3)))),
    },
    table(
      inKm ? `${title}, in km` : title,
      ['Term', ...results.map(({ name }) => name)],
      labels.map((label) => [label, ...effects.map((own) => cell(own.get(label)))]),
    ),
    ...fitTable(results),
    ...(inKm
      ? []
      : [
          paragraph(
            'These are in utility, because km need a distance term that clearly deters, in at least two models.',
            'muted',
          ),
        ]),
    ...(left.length > 0
      ? [paragraph(`Left out, for want of a settled estimate in the same unit: ${left.join(', ')}.`, 'muted')]
      : []),
  ];
}

export function sideBySideBlocks(all: FitResult[]): Block[] {
  return [
    ...familiesSideBySide(all.filter((one) => !modelBehind(one).checks)),
    ...all.flatMap((one) => modelBehind(one).checks?.beside(one, all) ?? []),
  ];
}
