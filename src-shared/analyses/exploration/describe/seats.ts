import { paragraph, table, type Block } from '../../../document/blocks';
import { intervalChart, shortNumber, shortPercent } from '../../../document/charts';
import type { Privacy } from '../../../document/privacy';
import { decimal, plural, withInterval } from '../../../text/format';
import { isShareMeasure } from '../../scenario/describe/words';
import type { SeatsResult, Trial } from '../result';
import { outcomesNamedBy } from '../spec';
import { outcomeFormat, outcomeLabel, shownFigure } from './words';

const NAMED = 4;

export function seatsFinding(result: SeatsResult, privacy: Privacy): string {
  const { spec, allocation, best, spread, without, unit } = result;
  const [outcome] = outcomesNamedBy(spec);
  const format = outcomeFormat(outcome, [best]);
  const [found, even, none] = [best, spread, without].map((trial) => shownFigure(trial, privacy));
  const named = allocation.slice(0, NAMED).map(({ school, seats }) => `${decimal(seats)} at ${school}`);
  const others =
    allocation.length > NAMED ? `, and the rest at ${plural(allocation.length - NAMED, 'other school')}` : '';
  const against = [
    none && `${format(none.mean)} without them`,
    even && `${withInterval(even, format)} if they are spread by size`,
  ].filter(Boolean);
  const effect = found
    ? ` “${outcomeLabel(outcome, unit)}” is then ${withInterval(found, format)}${against.length > 0 ? `, against ${against.join(' and ')}` : ''}.`
    : '';
  return `The best use found for ${plural(spec.seats, 'more seat')} is ${named.join(', ')}${others}.${effect}`;
}

export function seatsBlocks(result: SeatsResult, privacy: Privacy): Block[] {
  const { spec, allocation, alone, tried, oversubscribed, lot, unit } = result;
  const [outcome] = outcomesNamedBy(spec);
  const uses: [string, Trial][] = [
    ['No more seats', result.without],
    ['The best use found', result.best],
    ['Spread by size', result.spread],
    ...alone.map((one): [string, Trial] => [`All at ${one.school}`, one]),
  ];
  const series = [{ name: outcomeLabel(outcome, unit), values: uses.map(([, trial]) => shownFigure(trial, privacy)) }];
  const tick = isShareMeasure(outcome.measure) ? shortPercent : shortNumber;
  const among = tried < oversubscribed ? `the ${tried} most wanted of the ${decimal(oversubscribed)}` : `the ${tried}`;
  return [
    {
      type: 'chart',
      title: `Uses of ${plural(spec.seats, 'more seat')}`,
      ...intervalChart(
        uses.map(([name]) => name),
        series,
        series[0].name,
        tick,
      ),
    },
    table(
      'The best use found',
      ['School', 'More seats'],
      allocation.map(({ school, seats }) => [school, decimal(seats)]),
    ),
    paragraph(
      `Seats went at least ${decimal(lot)} at a time to where they helped most, among ${among} schools that turn students away. ` +
        'Another split may do as well or a little better. The figures come from draws that the search did not use.',
      'muted',
    ),
  ];
}
