import { paragraph, table, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import type { Privacy } from '../../document/privacy';
import type { Interval } from '../../numerics/summary';
import { decimal, digitsFor, exact, rounded, withInterval } from '../../text/format';
import { ALL_STUDENTS, type GroupWillingness, type PaidSeatsDetails } from './result';

const FEATURES_CHARTED = 6;
const GROUPS_CHARTED = 4;

type Valued = GroupWillingness['features'][number];

function negated({ mean, low, high }: Interval): Interval {
  return { mean: -mean, low: -high, high: -low };
}

/** What is bought, worded so that families on the whole want it. */
function purchase({ feature, level, step, binary }: Valued, avoided: boolean): string {
  if (level !== undefined) return feature === 'school' ? level : `${feature}: ${level}`;
  if (feature.toLowerCase() === 'distance') return `A school 1 km ${avoided ? 'nearer' : 'further'}`;
  return binary
    ? `A school ${avoided ? 'not ' : ''}marked “${feature}”`
    : `A school ${exact(step)} ${avoided ? 'lower' : 'higher'} in “${feature}”`;
}

/** One row for each thing that a fee can buy, with each group's amount. */
function purchases(
  groups: GroupWillingness[],
): { label: string; levelled: boolean; amounts: (Interval | undefined)[] }[] {
  const same = (a: Valued) => (b: Valued) => a.feature === b.feature && a.level === b.level;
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
export function willingnessBlocks({ willingnessToPay }: PaidSeatsDetails, privacy: Privacy): Block[] {
  if (willingnessToPay.length === 0) return [];
  const groups = willingnessToPay.filter(({ students, features }) => features.length > 0 && !privacy.small(students));
  const unclear = willingnessToPay.filter(({ features }) => features.length === 0).map(({ group }) => `“${group}”`);
  const gaps = `No amount can be given for ${unclear.join(', ')}, because the data does not clearly show how much fees deter them.`;
  const notes: Block[] = unclear.length > 0 ? [{ type: 'notice', tone: 'warning', text: gaps }] : [];
  const rows = purchases(groups);
  if (rows.length === 0) return notes;

  const middle = rows.map(({ amounts }) => Math.abs(amounts.find(Boolean)?.mean ?? 0)).sort((a, b) => a - b);
  const money = (value: number): string => decimal(value, digitsFor(middle[middle.length >> 1]));
  const plain = rows.filter(({ levelled }) => !levelled);
  const sentences = plain.map(({ label, amounts }) => {
    const known = groups.flatMap(({ group }, g) => (amounts[g] ? [{ group, amount: amounts[g] }] : []));
    const [first, ...others] = known.slice(0, GROUPS_CHARTED);
    const whom = first.group === ALL_STUDENTS ? 'on the whole' : `for “${first.group}”`;
    const rest = others.map(({ group, amount }) => `${money(amount.mean)} for “${group}”`).join(', ');
    return `${label} is worth ${withInterval(first.amount, money)} in extra fees ${whom}${rest && `: ${rest}`}.`;
  });
  const charted = (plain.length > 0 ? plain : rows).slice(0, FEATURES_CHARTED);
  const chart = intervalChart(
    charted.map(({ label }) => label),
    groups
      .slice(0, GROUPS_CHARTED)
      .map(({ group }, g) => ({ name: group, values: charted.map(({ amounts }) => amounts[g]) })),
    "Extra fee that a family would pay, in the fees' currency",
    money,
  );
  const cells = rows.flatMap(({ label, amounts }) =>
    groups.flatMap(({ group }, g) =>
      amounts[g] ? [[label, group, ...[amounts[g].mean, amounts[g].low, amounts[g].high].map(money)]] : [],
    ),
  );
  const against =
    plain.length < rows.length ? ' A school or a category is measured against the one that is fixed at 0.' : '';
  return [
    { type: 'heading', text: 'What families would pay' },
    ...(sentences.length > 0 ? [{ type: 'list', items: sentences } satisfies Block] : []),
    {
      type: 'chart',
      title: `Willingness to pay${groups.length > 1 ? '' : ` (${groups[0].group})`}, with 95% intervals`,
      ...chart,
    },
    table('Willingness to pay', ['For', 'Group', 'Extra fee', '95% from', '95% to'], cells, 2),
    paragraph(`Groups differ here only as far as the model's terms let them.${against}`, 'muted'),
    ...notes,
  ];
}

const SPREADS: Record<PaidSeatsDetails['beliefs']['spreadFrom'], string> = {
  study: 'as the study says',
  'past-years': 'as much as they moved between those years',
  default: 'which is an assumption',
};

const LEFTOVERS: Record<PaidSeatsDetails['leftover'], string> = {
  random: 'gets a leftover school at random, in proportion to its free seats',
  nearest: 'gets the nearest school with free seats',
  none: 'has no seat',
};

/** The game that families are taken to have played. */
export function beliefBlocks(
  { beliefs, leftover, outsideOption, unobserved }: PaidSeatsDetails,
  privacy: Privacy,
): Block[] {
  const centre = beliefs.centre === 'past-years' ? 'the mean cutoffs of past years' : "this year's cutoffs";
  const elsewhere = leftover === 'none' ? ', and goes elsewhere' : ', and may turn it down and go elsewhere';
  const sentences = [
    `Families are taken to have expected ${centre}, give or take ${rounded(beliefs.spread, 2)} points (one standard deviation), ${SPREADS[beliefs.spreadFrom]}.`,
    `A student whom every choice rejects ${LEFTOVERS[leftover]}${outsideOption ? `${elsewhere}, which is worth “outside_option”` : ''}.`,
    unobserved > 0 &&
      `For ${privacy.people(unobserved)}, an option to pay that could have mattered was not recorded, and both answers are weighed.`,
    '“extra_fee” is the effect on utility of one more unit of fee.',
  ];
  return [paragraph(sentences.filter(Boolean).join(' '), 'muted')];
}
