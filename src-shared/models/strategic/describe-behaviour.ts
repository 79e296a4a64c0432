import { paragraph, table, type Block, type Figure } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { HIDDEN, shown, type Privacy, type Shown } from '../../document/privacy';
import { formulaInWords } from '../../market/describe/term-words';
import type { Interval } from '../../numerics/summary';
import { decimal, digitsFor, percent, signed, withInterval } from '../../text/format';
import type { GroupShare, MechanismComparison, StrategicDetails } from './result';

/** Which rows of one measure to hide. The first row is everyone, and the others are parts of it. */
function hiddenRows(rows: { students: number; share: number }[], privacy: Privacy): boolean[] {
  const [whole, ...parts] = rows.map(({ students, share }) => ({ count: students * share, of: students }));
  const all = privacy.hides(whole.count, whole.of);
  return [all, ...privacy.hiddenAmong(parts, whole).map((hidden) => hidden || all)];
}

function shownShares(shares: GroupShare[], privacy: Privacy): Shown<Interval>[] {
  const rows = shares.map(({ students, share }) => ({ students, share: share.mean }));
  return hiddenRows(rows, privacy).map((hidden, at) => (hidden ? null : shares[at].share));
}

const shareCell = (share: Shown<Interval>): string => shown(share, (one) => withInterval(one, percent));

/** How far the lists are from the families' true orders. */
export function tacticsBlocks(details: StrategicDetails, privacy: Privacy): Block[] {
  const { unjustified, firstNotFavourite, sincere, beliefs } = details;
  const measures = [
    { name: 'First choice is not the favourite', shares: firstNotFavourite },
    { name: 'Sincere families', shares: sincere },
  ].flatMap(({ name, shares }) => (shares ? [{ name, shares, values: shownShares(shares, privacy) }] : []));
  const figures = measures.map(({ name, values: [all] }): Figure => {
    const detail = all ? `${percent(all.low)} to ${percent(all.high)}` : undefined;
    return { label: name, value: shown(all, ({ mean }) => percent(mean)), detail };
  });
  if (unjustified) {
    const { lists, of, share } = unjustified;
    const detail = `${privacy.people(lists, 'list', of)} of ${decimal(of)}`;
    figures.push({ label: 'Lists that no preferences justify', value: privacy.shareInWords(share, of), detail });
  }
  if (figures.length === 0) return [];

  const groups = measures[0]?.shares.map(({ group }) => group) ?? [];
  const byGroup: Block[] = [
    {
      type: 'chart',
      title: 'Tactics by group, with 95% intervals',
      ...intervalChart(groups, measures, 'Share of families', (share) => percent(share, 0)),
    },
    table(
      'Tactics by group',
      ['Group', ...measures.map(({ name }) => name)],
      groups.map((group, at) => [group, ...measures.map(({ values }) => shareCell(values[at]))]),
    ),
  ];
  const handling =
    beliefs === 'mixture'
      ? 'Such families are counted as sincere.'
      : 'Such a list is read as the best use of the positions that it did not waste, or failing that as a true order.';
  const note = `A list cannot be justified when another would serve the family better whatever its tastes, as when it wastes a choice on a school where it has no chance. ${handling} The first share is among families who listed a school.`;
  return [
    { type: 'heading', text: 'How tactical were the lists?' },
    { type: 'figures', figures },
    ...(groups.length > 1 ? byGroup : []),
    paragraph(note, 'muted'),
  ];
}

function gainInWords({ mean, low, high }: Interval, format: (value: number) => string, unit: string): string {
  if (low === 0 && high === 0) return 'would be placed as they are today';
  const range = `${format(mean)} ${unit} (${format(low)} to ${format(high)})`;
  if (low > 0) return `would gain on average: ${range}`;
  return high < 0 ? `would lose on average: ${range}` : `would neither clearly gain nor lose on average: ${range}`;
}

/** Today's mechanism against deferred acceptance (Agarwal and Somaini's welfare comparison). */
export function comparisonBlocks({ comparison, inKm, numeraire }: StrategicDetails, privacy: Privacy): Block[] {
  if (!comparison) return [];
  // Groups and kinds of family are two ways of cutting up the same whole, so each needs its own cover.
  const hiddenBy = (share: (row: MechanismComparison) => number): boolean[] => {
    const [byGroup, byKind] = (['group', 'behaviour'] as const).map((kind) => {
      const rows = comparison.filter((row) => row.kind === 'all' || row.kind === kind);
      return hiddenRows(
        rows.map((row) => ({ students: row.students, share: share(row) })),
        privacy,
      );
    });
    return [...byGroup, ...byKind.slice(1)];
  };
  const column = (share: (row: MechanismComparison) => Interval | number): string[] => {
    const interval = (row: MechanismComparison): Interval => {
      const own = share(row);
      return typeof own === 'number' ? { mean: own, low: own, high: own } : own;
    };
    return hiddenBy((row) => interval(row).mean).map((hidden, at) =>
      hidden ? HIDDEN : shareCell(interval(comparison[at])),
    );
  };
  const gains = hiddenBy(() => 0).map((hidden, at) => (hidden ? null : comparison[at].gain));
  const unit = inKm ? 'km' : `units of “${formulaInWords(numeraire)}”`;
  const digits = digitsFor(Math.max(...comparison.map(({ gain }) => gain.high - gain.low)), 2);
  const gain = (value: number): string => signed(value, digits);
  const names = comparison.map(({ name }) => name);
  const sentences = comparison.flatMap(({ name, kind }, at) =>
    gains[at] && kind !== 'group'
      ? `${kind === 'all' ? 'Families as a whole' : name} ${gainInWords(gains[at], gain, unit)}.`
      : [],
  );
  const columns = [
    gains.map((one) => shown(one, (value) => withInterval(value, gain))),
    column((row) => row.winners),
    column((row) => row.losers),
    column((row) => row.favouriteToday),
    column((row) => row.favouriteAfter),
  ];
  return [
    { type: 'heading', text: 'What deferred acceptance would change' },
    ...(sentences.length > 0 ? [{ type: 'list', items: sentences } satisfies Block] : []),
    {
      type: 'chart',
      title: 'Mean gain from deferred acceptance, with 95% intervals',
      ...intervalChart(names, [{ name: 'Mean gain', values: gains }], `Mean gain, in ${unit}`, gain),
    },
    table(
      "Deferred acceptance against today's mechanism",
      ['Families', `Mean gain, ${unit}`, 'Better off', 'Worse off', 'At favourite today', 'At favourite after'],
      names.map((name, at) => [name, ...columns.map((cells) => cells[at])]),
    ),
    paragraph(
      "Today's rules with the submitted lists are set against deferred acceptance with honest lists of any length. " +
        'Tastes, priorities, seats and the lottery are the same in both.',
      'muted',
    ),
  ];
}
