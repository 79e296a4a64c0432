import { paragraph, table, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import type { Interval } from '../../numerics/summary';
import { pupils, restingOn, withInterval, type Format } from '../../text/cells';
import { decimal, digitsFor, exact, rounded } from '../../text/format';
import { identityOf, joined, msg, phrase, type Text } from '../../text/message';
import { inEnglish } from '../../text/printer';
import { levelInWords } from '../common/labels';
import type { GroupWillingness, PaidSeatsDetails } from './result';

const FEATURES_CHARTED = 6;
const GROUPS_CHARTED = 4;

type Valued = GroupWillingness['features'][number];

function negated({ mean, low, high }: Interval): Interval {
  return { mean: -mean, low: -high, high: -low };
}

/** What is bought, worded so that families on the whole want it. */
function purchase({ feature, level, step, binary }: Valued, avoided: boolean): Text {
  if (level !== undefined) return feature === 'school' ? level : phrase`${feature}: ${levelInWords(level)}`;
  if (inEnglish(feature).toLowerCase() === 'distance') return msg('paidSeats.schoolKmNearer', { ifNearer: avoided });
  return binary
    ? msg('paidSeats.schoolNotMarked', { ifNot: avoided, feature })
    : msg('paidSeats.schoolLowerHigher', { step: exact(step), ifLower: avoided, feature });
}

/** One row for each thing that a fee can buy, with each group's amount. */
function purchases(
  groups: GroupWillingness[],
): { label: Text; levelled: boolean; amounts: (Interval | undefined)[] }[] {
  const same = (a: Valued) => (b: Valued) => identityOf(a.feature) === identityOf(b.feature) && a.level === b.level;
  const all = groups.flatMap(({ features }) => features);
  return all
    .filter((one, at) => all.findIndex(same(one)) === at)
    .map((one) => {
      const avoided = one.level === undefined && one.amount.mean < 0;
      const amounts = groups.map(({ features }) => features.find(same(one))?.amount);
      return {
        label: purchase(one, avoided),
        levelled: one.level !== undefined,
        amounts: amounts.map((amount) => (amount && avoided ? negated(amount) : amount)),
      };
    });
}

/** The extra fee that each group would pay for each feature of a school. */
export function willingnessBlocks({ willingnessToPay }: PaidSeatsDetails): Block[] {
  if (willingnessToPay.length === 0) return [];
  const groups = willingnessToPay.filter(({ features }) => features.length > 0);
  const unclear = willingnessToPay
    .filter(({ features }) => features.length === 0)
    .map(({ group }) => phrase`“${group}”`);
  const gaps = msg('paidSeats.noAmountCan', { unclear: unclear.join(', ') });
  const notes: Block[] = unclear.length > 0 ? [{ type: 'notice', tone: 'warning', text: gaps }] : [];
  const rows = purchases(groups);
  if (rows.length === 0) return notes;

  const middle = rows.map(({ amounts }) => Math.abs(amounts.find(Boolean)?.mean ?? 0)).sort((a, b) => a - b);
  const money = (value: number): Text => decimal(value, digitsFor(middle[middle.length >> 1]));
  const moneyFor =
    (g: number): Format =>
    (value) =>
      restingOn(groups[g].students, money(value));
  const cell = (amount: Interval | undefined, g: number): Text => (amount ? withInterval(amount, moneyFor(g)) : '');
  const plain = rows.filter(({ levelled }) => !levelled);
  const sentences = plain.map(({ label, amounts }) => {
    const known = groups.flatMap(({ group }, g) => (amounts[g] ? [{ group, g, amount: amounts[g] }] : []));
    const [first, ...others] = known.slice(0, GROUPS_CHARTED);
    const whom =
      first.g === 0 && groups[0] === willingnessToPay[0]
        ? msg('paidSeats.whole')
        : msg('paidSeats.for', { group: first.group });
    const rest = joined(
      others.map(({ group, g, amount }) => msg('paidSeats.for2', { moneyFor: moneyFor(g)(amount.mean), group })),
      ', ',
    );
    return msg('paidSeats.worthExtraFees', {
      label,
      cell: cell(first.amount, first.g),
      whom,
      count: others.length > 0 ? phrase`: ${rest}` : '',
    });
  });
  const charted = (plain.length > 0 ? plain : rows).slice(0, FEATURES_CHARTED);
  const chart = intervalChart(
    charted.map(({ label }) => label),
    groups
      .slice(0, GROUPS_CHARTED)
      .map(({ group }, g) => ({ name: group, values: charted.map(({ amounts }) => cell(amounts[g], g)) })),
    msg('paidSeats.extraFeeFamily'),
    money,
  );
  const cells = rows.flatMap(({ label, amounts }) =>
    groups.flatMap(({ group }, g) =>
      amounts[g] ? [[label, group, ...[amounts[g].mean, amounts[g].low, amounts[g].high].map(moneyFor(g))]] : [],
    ),
  );
  const against = plain.length < rows.length ? msg('paidSeats.schoolCategoryMeasured') : '';
  return [
    { type: 'heading', text: msg('paidSeats.whatFamiliesWould') },
    ...(sentences.length > 0 ? [{ type: 'list', items: sentences } satisfies Block] : []),
    {
      type: 'chart',
      title: msg('paidSeats.willingnessPayIntervals', {
        count: groups.length > 1 ? '' : phrase` (${groups[0].group})`,
      }),
      ...chart,
    },
    table(
      msg('paidSeats.willingnessPay'),
      [
        msg('paidSeats.for3'),
        msg('paidSeats.group'),
        msg('paidSeats.extraFee'),
        msg('paidSeats.from'),
        msg('paidSeats.to'),
      ],
      cells,
      2,
    ),
    paragraph(msg('paidSeats.groupsDifferHere', { against }), 'muted'),
    ...notes,
  ];
}

const SPREADS: Record<PaidSeatsDetails['beliefs']['spreadFrom'], Text> = {
  study: msg('paidSeats.studySays'),
  'past-years': msg('paidSeats.muchTheyMoved'),
  default: msg('paidSeats.whichAssumption'),
};

const LEFTOVERS: Record<PaidSeatsDetails['leftover'], Text> = {
  random: msg('paidSeats.getsLeftoverSchool'),
  nearest: msg('paidSeats.getsNearestSchool'),
  none: msg('paidSeats.noSeat'),
};

/** The game that families are taken to have played. */
export function beliefBlocks({ beliefs, leftover, outsideOption, unobserved }: PaidSeatsDetails): Block[] {
  const centre = beliefs.centre === 'past-years' ? msg('paidSeats.meanCutoffsPast') : msg('paidSeats.yearsCutoffs2');
  const elsewhere = leftover === 'none' ? msg('paidSeats.goesElsewhere') : msg('paidSeats.mayTurnDown');
  const sentences = [
    msg('paidSeats.familiesTakenExpected', {
      centre,
      spread: rounded(beliefs.spread, 2),
      spread2: SPREADS[beliefs.spreadFrom],
    }),
    msg('paidSeats.studentWhomEvery', {
      leftover: LEFTOVERS[leftover],
      outsideOption: outsideOption ? msg('paidSeats.whichWorthOutside', { elsewhere }) : '',
    }),
    unobserved > 0 && msg('paidSeats.studentStudentsOption', { students: pupils(unobserved) }),
    msg('paidSeats.extraFeeEffect'),
  ];
  return [paragraph(joined(sentences, ' '), 'muted')];
}
