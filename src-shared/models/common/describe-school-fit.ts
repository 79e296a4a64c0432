import { paragraph, table, type Block } from '../../document/blocks';
import { blurred, isFew } from '../../document/blur';
import { intervalChart, shortNumber, type IntervalSeries } from '../../document/charts';
import { changeFrom, confidential, pupils } from '../../text/cells';
import { decimal } from '../../text/format';
import { joined, msg, type Text } from '../../text/message';
import type { FirstChoiceFit, SchoolFit } from './school-fit-result';

const NAMED = 3;
const CHARTED = 12;
/** In a longer table, a report leaves out the rows that would have no figure. */
const LISTED_WHOLE = 100;

export function schoolLabel({ school, name }: Pick<SchoolFit, 'school' | 'name'>): string {
  return name && name !== school ? `${name} (${school})` : school;
}

/** Demand by school, real against fitted, with the worst misses first. */
export function schoolFitBlocks(fit: FirstChoiceFit | undefined): Block[] {
  if (!fit) return [];
  const { counts, miss, uncalibratedMiss, chanceMiss, schools } = fit;
  const [what, title] =
    counts === 'placements'
      ? [msg('models.placements'), msg('models.placements2')]
      : [msg('models.firstChoices'), msg('models.firstChoices2')];
  const rough = ({ real, model }: { real: number; model: number }): number => Math.abs(blurred(model) - blurred(real));
  const shown = schools
    .map((one) => ({
      label: schoolLabel(one),
      poor: one.poor,
      real: one.actual,
      model: one.uncalibrated ?? one.fitted,
      calibrated: one.fitted,
    }))
    .sort((a, b) => rough(b) - rough(a));
  const worst = shown.slice(0, NAMED).filter((one) => rough(one) > 0);
  const moved = uncalibratedMiss !== undefined;
  const poor = shown.filter((one) => one.poor).map(({ label }) => label);
  const sentences = [
    msg('models.freshShocksModel', {
      what,
      uncalibratedMiss: decimal(uncalibratedMiss ?? miss, 1),
      chanceMiss: decimal(chanceMiss, 1),
    }),
    worst.length > 0 &&
      msg('models.worstMisses', {
        worst: joined(
          worst.map(({ label, real, model }) =>
            msg('models.modelGives', { label, real: pupils(real), model: pupils(model) }),
          ),
          '; ',
        ),
      }),
    moved && msg('models.moreThanChance', { miss: decimal(miss, 1) }),
    poor.length > 0 && msg('models.badlyFittedBefore', { ifBefore: moved, poor: poor.join(', ') }),
  ];
  const charted = shown.slice(0, CHARTED);
  const series = (name: Text, key: 'real' | 'model'): IntervalSeries => ({
    name,
    values: charted.map((one) => pupils(one[key])),
  });
  const chart = intervalChart(
    charted.map(({ label }) => label),
    [series(msg('models.real'), 'real'), series(msg('models.fitted'), 'model')],
    title,
    shortNumber,
  );
  const isBare = (...counts: number[]): boolean =>
    shown.length > LISTED_WHOLE && counts.every((count) => count === 0 || isFew(count));
  const rows = shown.map(({ label, real, model, calibrated }) => [
    isBare(real, model) ? confidential(label) : label,
    pupils(real),
    pupils(model),
    changeFrom(real)(model - real),
    ...(moved ? [pupils(calibrated)] : []),
  ]);
  const details = [
    table(
      msg('models.realFitted', { title }),
      [
        msg('models.school'),
        msg('models.real'),
        msg('models.fitted'),
        msg('models.miss'),
        ...(moved ? [msg('models.calibrated')] : []),
      ],
      rows,
    ),
    ...(shown.some(({ real, model }) => isBare(real, model))
      ? [paragraph(confidential('', msg('models.smallLeftOut')), 'muted')]
      : []),
  ];
  return [
    { type: 'heading', text: msg('models.school2', { title }) },
    paragraph(joined(sentences, ' ')),
    ...(charted.length > 0 ? [{ type: 'chart' as const, title: msg('models.schoolsModelMisses'), ...chart }] : []),
    { type: 'details', title: msg('models.school3'), blocks: details },
  ];
}
