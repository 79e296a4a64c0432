import { paragraph, table, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { formulaInWords } from '../../market/describe/term-words';
import { levelInWords } from '../../models/common/labels';
import { modelBehind } from '../../models/registry';
import type { FitResult } from '../../models/result';
import type { Interval } from '../../numerics/summary';
import { withInterval } from '../../text/cells';
import { decimal, digitsFor, exact } from '../../text/format';
import { distinct, identityOf, joined, msg, phrase, type Text } from '../../text/message';

const ROWS_CHARTED = 12;

function effectsOf(result: FitResult, inKm: boolean): Map<string, { label: Text; effect: Interval }> {
  const effects = inKm
    ? (result.willingnessToTravel ?? [])
    : result.coefficients.filter(({ side }) => side === 'student');
  return new Map(
    effects.map(({ term, level, estimate, low, high }) => {
      // Levels measured against different references are different quantities, and get different rows.
      const references = result.terms.find((one) => one.term === term)?.references ?? [];
      const against =
        level !== undefined && references.length === 1
          ? msg('fit.against', { reference: levelInWords(references[0]) })
          : '';
      const name =
        level === undefined
          ? formulaInWords(term)
          : term === 'school'
            ? level
            : phrase`${formulaInWords(term)}: ${levelInWords(level)}`;
      const label = joined([name, against]);
      return [identityOf(label), { label, effect: { mean: estimate, low, high } }];
    }),
  );
}

function fitTable(results: FitResult[]): Block[] {
  const measures = results.map((result) => modelBehind(result).fitMeasures?.(result) ?? []);
  const rows = distinct(measures.flat().map(([label]) => label)).flatMap((label) => {
    const values = measures.map((own) => own.find(([one]) => identityOf(one) === identityOf(label))?.[1] ?? '');
    return values.some(Boolean) ? [[label, ...values]] : [];
  });
  return rows.length > 0 ? [table(msg('fit.fit'), [msg('fit.measure'), ...results.map(({ name }) => name)], rows)] : [];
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
  const labels = distinct(effects.flatMap((own) => [...own.values()].map(({ label }) => label)));
  const shown = labels.slice(0, ROWS_CHARTED);
  const series = results.map(({ name }, k) => ({
    name,
    values: shown.map((label) => effects[k].get(identityOf(label))?.effect),
  }));
  const axis = inKm ? msg('fit.extraKmFamily') : msg('fit.effectOneMore');
  const cell = (effect: Interval | undefined): Text =>
    effect ? withInterval(effect, (value) => decimal(value, digitsFor(effect.high - effect.low, 2))) : '';
  const left = all.filter((result) => !results.includes(result)).map(({ name }) => `“${name}”`);
  const title = inKm ? msg('fit.willingnessTravel') : msg('fit.coefficients');
  return [
    {
      type: 'chart',
      title: msg('fit.intervals', { title }),
      ...intervalChart(shown, series, axis, (value) => exact(Number(value.toPrecision(3)))),
    },
    table(
      inKm ? msg('fit.km', { title }) : title,
      [msg('fit.term'), ...results.map(({ name }) => name)],
      labels.map((label) => [label, ...effects.map((own) => cell(own.get(identityOf(label))?.effect))]),
    ),
    ...fitTable(results),
    ...(inKm ? [] : [paragraph(msg('fit.theseUtilityBecause'), 'muted')]),
    ...(left.length > 0 ? [paragraph(msg('fit.leftOutWant', { left: left.join(', ') }), 'muted')] : []),
  ];
}

export function sideBySideBlocks(all: FitResult[]): Block[] {
  return [
    ...familiesSideBySide(all.filter((one) => !modelBehind(one).checks)),
    ...all.flatMap((one) => modelBehind(one).checks?.beside(one, all) ?? []),
  ];
}
