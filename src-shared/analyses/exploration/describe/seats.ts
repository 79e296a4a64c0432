import { paragraph, table, type Block } from '../../../document/blocks';
import { intervalChart, shortNumber, shortPercent } from '../../../document/charts';
import { decimal } from '../../../text/format';
import { joined, listed, msg, type Text } from '../../../text/message';
import { isShareMeasure } from '../../scenario/describe/words';
import type { SeatsResult, Trial } from '../result';
import { outcomesNamedBy } from '../spec';
import { outcomeFormat, outcomeLabel, shownFigure } from './words';

const NAMED = 4;

export function seatsFinding(result: SeatsResult): Text {
  const { spec, allocation, best, spread, without, unit } = result;
  const [outcome] = outcomesNamedBy(spec);
  const format = outcomeFormat(outcome, [best]);
  const [found, even, none] = [
    shownFigure(best, outcome, format),
    shownFigure(spread, outcome, format),
    shownFigure(without, outcome, format, 0, true),
  ];
  const named = allocation
    .slice(0, NAMED)
    .map(({ school, seats }) => msg('exploration.at', { seats: decimal(seats), school }));
  const others =
    allocation.length > NAMED ? msg('exploration.restOtherSchool', { count: decimal(allocation.length - NAMED) }) : '';
  const against = [
    none && msg('exploration.withoutThem', { none }),
    even && msg('exploration.ifTheySpread', { even }),
  ].filter(Boolean);
  const effect = found
    ? msg('exploration.then', {
        outcomeLabel: outcomeLabel(outcome, unit),
        found,
        count: against.length > 0 ? msg('exploration.against', { against: listed(against) }) : '',
      })
    : '';
  return msg('exploration.bestUseFound', { count: decimal(spec.seats), named: joined(named, ', '), others, effect });
}

export function seatsBlocks(result: SeatsResult): Block[] {
  const { spec, allocation, alone, tried, oversubscribed, lot, unit } = result;
  const [outcome] = outcomesNamedBy(spec);
  const uses: [Text, Trial][] = [
    [msg('exploration.noMoreSeats'), result.without],
    [msg('exploration.bestUseFound2'), result.best],
    [msg('exploration.spreadSize'), result.spread],
    ...alone.map((one): [Text, Trial] => [msg('exploration.all', { school: one.school }), one]),
  ];
  const format = outcomeFormat(outcome, [result.best]);
  const series = [
    { name: outcomeLabel(outcome, unit), values: uses.map(([, trial]) => shownFigure(trial, outcome, format)) },
  ];
  const tick = isShareMeasure(outcome.measure) ? shortPercent : shortNumber;
  const among =
    tried < oversubscribed
      ? msg('exploration.mostWanted', { tried, oversubscribed: decimal(oversubscribed) })
      : msg('exploration.the', { tried });
  return [
    {
      type: 'chart',
      title: msg('exploration.usesMoreSeat', { count: decimal(spec.seats) }),
      ...intervalChart(
        uses.map(([name]) => name),
        series,
        series[0].name,
        tick,
      ),
    },
    table(
      msg('exploration.bestUseFound2'),
      [msg('exploration.school'), msg('exploration.moreSeats')],
      allocation.map(({ school, seats }) => [school, decimal(seats)]),
    ),
    paragraph(msg('exploration.seatsWentLeast', { lot: decimal(lot), among }), 'muted'),
  ];
}
