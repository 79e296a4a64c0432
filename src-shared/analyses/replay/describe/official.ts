import { paragraph, type Block } from '../../../document/blocks';
import { SHOW_ALL, shown } from '../../../document/privacy';
import { decimal, percent, plural } from '../../../text/format';
import type { DifferenceCause, OfficialComparison } from '../result';
import { topSchools } from './schools';
import type { ShownSchool } from './shown-replay';

export const CAUSES: Record<DifferenceCause, { label: string; advice: string }> = {
  'over-capacity': {
    label: 'More pupils placed than seats',
    advice: 'Check the seats, or whether extra ones were opened.',
  },
  'not-listed': {
    label: 'Pupils placed who did not list it',
    advice: 'A fallback, a guaranteed seat, a longer list limit or a later round may be missing.',
  },
  'not-eligible': {
    label: 'Pupils placed who are not eligible',
    advice: 'Check the eligibility rules and minimum scores.',
  },
  'seats-left-empty': {
    label: 'Seats left empty though wanted',
    advice: 'It may have fewer seats than the data says, a hard reserve, a cap or a minimum score.',
  },
  priorities: {
    label: 'Pupils admitted out of priority order',
    advice: 'A priority, a reserve or the mechanism may differ.',
  },
  lottery: { label: 'Ties broken differently', advice: 'Use the real lottery numbers.' },
  'knock-on': { label: 'Knock-on from other schools', advice: 'These should go once the other causes are mended.' },
};

/** The report lists the first `limit` schools, and the window all of them. What is hidden in `table` stays hidden. */
export function officialBlocks(
  { agreeing, differing, schools: exact }: OfficialComparison,
  limit = Infinity,
  privacy = SHOW_ALL,
  table: ShownSchool[] = [],
): Block[] {
  const withheld = new Set(table.filter(({ placed }) => placed === null).map(({ school }) => school));
  const differences = privacy.parts(exact.map((one) => one.differing));
  const officials = privacy.parts(exact.map((one) => one.official));
  const schools = exact.map((one, at) => {
    const replayed = withheld.has(one.school) || privacy.small(one.replayed) ? null : one.replayed;
    // The two intakes are at most the difference apart, so printing both would bound it.
    const open = replayed !== null && differences[at] !== null && officials[at] !== null;
    return { ...one, replayed, official: open ? one.official : null, differing: open ? one.differing : null };
  });
  const total = agreeing + differing;
  if (differing === 0)
    return [paragraph(`The replay gives all ${privacy.people(total)} their official result.`, 'lead')];
  const causes = Object.entries(CAUSES).flatMap(([cause, { label, advice }]) => {
    const count = schools.filter((one) => one.cause === cause).length;
    return count > 0 ? `${label}, at ${plural(count, 'school')}. ${advice}` : [];
  });
  const columns = ['School', 'Likely cause', 'Differing', 'Seats', 'Official', 'Replayed'].map((label, at) => ({
    label,
    numeric: at > 1,
  }));
  const rows = schools
    .slice(0, limit)
    .map((one) => [
      one.school,
      CAUSES[one.cause].label,
      ...[one.differing, one.seats, one.official, one.replayed].map((count) => shown(count, decimal)),
    ]);
  const title = rows.length < schools.length ? `The ${rows.length} schools that differ most` : 'Schools that differ';
  return [
    paragraph(
      privacy.hides(agreeing, total)
        ? `The replay differs from the official result for ${privacy.people(differing, 'student', total)}.`
        : `The replay agrees with the official result for ${decimal(agreeing)} students (${percent(agreeing / total)}), and differs for ${decimal(differing)}.`,
      'lead',
    ),
    { type: 'list', items: causes },
    ...topSchools(
      'Where differences gather',
      'Students here in one result and not the other',
      schools,
      (one) => one.differing,
    ),
    { type: 'table', title, columns, rows },
  ];
}
