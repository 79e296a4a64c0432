import { paragraph, table, type Block } from '../../document/blocks';
import { intervalChart, shortNumber } from '../../document/charts';
import type { Privacy } from '../../document/privacy';
import { decimal, plural, signed } from '../../text/format';
import type { FirstChoiceFit, SchoolFit } from './school-fit-result';

const NAMED = 3;
const CHARTED = 12;
/** Other tables count first choices over slightly different families, so exact figures could be subtracted. */
const ROUND_TO = 5;

export function schoolLabel({ school, name }: Pick<SchoolFit, 'school' | 'name'>): string {
  return name && name !== school ? `${name} (${school})` : school;
}

/** Demand by school, real against fitted, with the worst misses first. */
export function schoolFitBlocks(fit: FirstChoiceFit | undefined, privacy: Privacy): Block[] {
  if (!fit) return [];
  const { counts, miss, uncalibratedMiss, chanceMiss, schools } = fit;
  const [what, title] = counts === 'placements' ? ['placements', 'Placements'] : ['first choices', 'First choices'];
  const step = privacy.small(1) ? ROUND_TO : 1;
  const kept = privacy.parts(schools.map(({ actual }) => actual));
  const all = schools.map((one, at) => {
    const exact = [one.actual, one.uncalibrated ?? one.fitted, one.fitted];
    const hidden = kept[at] === null || exact.some((count) => privacy.small(Math.round(count)));
    const [real, model, calibrated] = exact.map((count) => step * Math.round(count / step));
    return { label: schoolLabel(one), poor: one.poor, hidden, real, model, calibrated };
  });
  const shown = all
    .filter(({ hidden }) => !hidden)
    .sort((a, b) => Math.abs(b.model - b.real) - Math.abs(a.model - a.real));
  const worst = shown.slice(0, NAMED).filter(({ real, model }) => real !== model);
  const moved = uncalibratedMiss !== undefined;
  const poor = shown.filter((one) => one.poor).map(({ label }) => label);
  const sentences = [
    `With fresh shocks, the model misses a school's ${what} by ${decimal(uncalibratedMiss ?? miss, 1)} on average. Chance alone would give about ${decimal(chanceMiss, 1)}.`,
    worst.length > 0 &&
      `The worst misses: ${worst.map(({ label, real, model }) => `${label} has ${decimal(real)}, and the model gives ${decimal(model)}`).join('; ')}.`,
    moved &&
      `That is more than chance, so scenarios use constants calibrated to first choices, which miss by ${decimal(miss, 1)}. The coefficients above are those before calibration.`,
    poor.length > 0 && `Badly fitted${moved ? ' before calibration' : ''}: ${poor.join(', ')}.`,
  ];
  const charted = shown.slice(0, CHARTED);
  const series = (name: string, key: 'real' | 'model'): Parameters<typeof intervalChart>[1][number] => ({
    name,
    values: charted.map((one) => ({ mean: one[key], low: one[key], high: one[key] })),
  });
  const chart = intervalChart(
    charted.map(({ label }) => label),
    [series('Real', 'real'), series('Fitted', 'model')],
    title,
    shortNumber,
  );
  const rows = shown.map(({ label, real, model, calibrated }) => [
    label,
    decimal(real),
    decimal(model),
    signed(model - real, 0),
    ...(moved ? [decimal(calibrated)] : []),
  ]);
  const omitted =
    all.length > shown.length
      ? ` ${plural(all.length - shown.length, 'school is', 'schools are')} left out, to protect small counts.`
      : '';
  const details = [
    table(`${title}, real and fitted`, ['School', 'Real', 'Fitted', 'Miss', ...(moved ? ['Calibrated'] : [])], rows),
    ...(step > 1 ? [paragraph(`These counts are rounded to the nearest ${step}.${omitted}`, 'muted')] : []),
  ];
  return [
    { type: 'heading', text: `${title} by school` },
    paragraph(sentences.filter(Boolean).join(' ')),
    ...(charted.length > 0
      ? [{ type: 'chart' as const, title: 'The schools that the model misses most', ...chart }]
      : []),
    { type: 'details', title: 'School by school', blocks: details },
  ];
}
