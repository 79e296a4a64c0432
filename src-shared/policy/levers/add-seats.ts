import { z } from 'zod';
import { words } from '../../admission/describe-rules';
import { coveredSchools } from '../../admission/rules/formulas';
import { staysOpen, type Setup } from '../../behaviour/regime';
import { SCHOOLS_FIELD } from '../../settings/fields';
import { impossible } from '../../text/errors';
import { exact } from '../../text/format';
import { inPercent, lever, moreOrFewer, MOST_SEATS, schoolNamed, someSchools } from './lever';

const addition = z.strictObject({
  /** One school by its id, in place of `schools`. */
  school: z.string().optional(),
  schools: someSchools,
  seats: z.int().min(-MOST_SEATS).max(MOST_SEATS).optional(),
  share: z.number().min(-1).max(100).optional(),
});

function resizeBy(setup: Setup, change: z.infer<typeof addition>): (seats: Int32Array) => void {
  const { market } = setup;
  const { seats: count, share } = change;
  if ((count === undefined) === (share === undefined))
    throw impossible('Added seats are either a number of "seats" or a "share".', 'Give exactly one.');
  const covered = coveredSchools(market, change.schools);
  const only = change.school === undefined ? -1 : schoolNamed(market, change.school, 'adds seats at');
  return (seats) =>
    seats.forEach((before, school) => {
      if (!covered[school] || (only >= 0 && school !== only) || !staysOpen(setup, school)) return;
      const after = before + (count ?? Math.round((share ?? 0) * before));
      if (after < 0)
        throw impossible(
          `"${market.schools.ids[school]}" has ${before} seats, so ${before - after} cannot be cut.`,
          'Cut fewer, or cut a share.',
        );
      seats[school] = Math.min(after, 2 ** 30);
    });
}

export const addSeats = lever({
  name: 'addSeats',
  schema: z.array(addition),
  apply: (setup, all) => ({ resizes: [...setup.resizes, ...all.map((change) => resizeBy(setup, change))] }),
  describe: (all) =>
    all.map(({ seats, share = 0, school, schools }) => {
      const amount = seats === undefined ? inPercent(share) : exact(Math.abs(seats));
      return `${amount} ${moreOrFewer(seats ?? share)} seats at ${school ?? `each school${schools ? ` where ${words(schools)}` : ''}`}`;
    }),
  dials: { seats: 'Added seats', share: 'Added seats' },
  form: {
    title: 'Add or cut seats at many schools',
    help: 'Give a percentage or a number for each school. A negative one is a cut.',
    fields: () => [
      { key: 'share', label: 'Change in seats', type: 'percent' },
      { key: 'seats', label: 'Or a number of seats', type: 'whole' },
      SCHOOLS_FIELD,
    ],
  },
});
