import { paragraph, table, type Block } from '../../document/blocks';
import { unlessFew } from '../../document/blur';
import { intervalChart } from '../../document/charts';
import { formulaInWords } from '../../market/describe/term-words';
import type { Interval } from '../../numerics/summary';
import { pupils, restingOn, shareOf, withInterval, type Format } from '../../text/cells';
import { digitsFor, percent, signed } from '../../text/format';
import { msg, phrase, type Text } from '../../text/message';
import type { MechanismComparison, StrategicDetails } from './result';

/** How far the lists are from the families' true orders. */
export function tacticsBlocks(details: StrategicDetails): Block[] {
  const { unjustified, firstNotFavourite, sincere, beliefs } = details;
  const measures = [
    { name: msg('strategic.firstChoiceNot'), shares: firstNotFavourite },
    { name: msg('strategic.sincereFamilies'), shares: sincere },
  ].flatMap(({ name, shares }) =>
    shares
      ? [{ name, shares, values: shares.map(({ share, students }) => withInterval(share, shareOf(students))) }]
      : [],
  );
  const figures = measures.map(({ name, shares: [{ share, students }] }) => {
    const [value, low, high] = [share.mean, share.low, share.high].map(shareOf(students));
    return { label: name, value, detail: msg('strategic.to', { low, high }) };
  });
  if (unjustified) {
    const { lists, of, share } = unjustified;
    const detail = msg('strategic.listLists', { lists: pupils(lists), of: pupils(of) });
    figures.push({ label: msg('strategic.listsNoPreferences'), value: shareOf(of)(share), detail });
  }
  if (figures.length === 0) return [];

  const groups = measures[0]?.shares.map(({ group }) => group) ?? [];
  const byGroup: Block[] = [
    {
      type: 'chart',
      title: msg('strategic.tacticsGroupIntervals'),
      ...intervalChart(groups, measures, msg('strategic.shareFamilies'), (share) => percent(share, 0)),
    },
    table(
      msg('strategic.tacticsGroup'),
      [msg('strategic.group'), ...measures.map(({ name }) => name)],
      groups.map((group, at) => [group, ...measures.map(({ values }) => values[at])]),
    ),
  ];
  const handling = beliefs === 'mixture' ? msg('strategic.suchFamiliesCounted') : msg('strategic.suchListRead');
  const note = msg('strategic.listCannotJustified', { handling });
  return [
    { type: 'heading', text: msg('strategic.howTacticalWere') },
    { type: 'figures', figures },
    ...(groups.length > 1 ? byGroup : []),
    paragraph(note, 'muted'),
  ];
}

function gainInWords({ mean, low, high }: Interval, format: Format, unit: Text): Text {
  if (low === 0 && high === 0) return msg('strategic.wouldPlacedThey');
  const range = msg('strategic.to2', { mean: format(mean), unit, low: format(low), high: format(high) });
  if (low > 0) return msg('strategic.wouldGainAverage', { range });
  return high < 0 ? msg('strategic.wouldLoseAverage', { range }) : msg('strategic.wouldNeitherClearly', { range });
}

/** Today's mechanism against deferred acceptance (Agarwal and Somaini's welfare comparison). */
export function comparisonBlocks({ comparison, inKm, numeraire }: StrategicDetails): Block[] {
  if (!comparison) return [];
  const unit = inKm ? msg('strategic.km') : msg('strategic.units', { numeraire: formulaInWords(numeraire) });
  const digits = digitsFor(Math.max(...comparison.map(({ gain }) => gain.high - gain.low)), 2);
  const gain = (value: number): Text => signed(value, digits);
  const names = comparison.map(({ name }) => name);
  const behindGain = ({ students, winners, losers }: MechanismComparison): number[] => [
    students,
    (winners.mean + losers.mean) * students,
  ];
  const gains = comparison.map((row) => restingOn(behindGain(row), withInterval(row.gain, gain)));
  const sentences = comparison
    .filter(({ kind }) => kind !== 'group')
    .map((row) =>
      unlessFew(
        behindGain(row),
        phrase`${row.kind === 'all' ? msg('strategic.familiesWhole') : row.name} ${gainInWords(row.gain, gain, unit)}.`,
      ),
    );
  const rows = comparison.map(({ name, students, winners, losers, favouriteToday, favouriteAfter }, at) => {
    const share = shareOf(students);
    return [
      name,
      gains[at],
      withInterval(winners, share),
      withInterval(losers, share),
      share(favouriteToday),
      share(favouriteAfter),
    ];
  });
  return [
    { type: 'heading', text: msg('strategic.whatDeferredAcceptance') },
    ...(sentences.length > 0 ? [{ type: 'list', items: sentences } satisfies Block] : []),
    {
      type: 'chart',
      title: msg('strategic.meanGainFrom'),
      ...intervalChart(
        names,
        [{ name: msg('strategic.meanGain'), values: gains }],
        msg('strategic.meanGain2', { unit }),
        gain,
      ),
    },
    table(
      msg('strategic.deferredAcceptanceAgainst'),
      [
        msg('strategic.families'),
        msg('strategic.meanGain3', { unit }),
        msg('strategic.betterOff'),
        msg('strategic.worseOff'),
        msg('strategic.favouriteToday'),
        msg('strategic.favouriteAfter'),
      ],
      rows,
    ),
    paragraph(msg('strategic.todaysRulesSubmitted'), 'muted'),
  ];
}
