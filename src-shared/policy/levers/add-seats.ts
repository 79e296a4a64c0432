import { z } from 'zod';
import { words } from '../../admission/describe-rules';
import { coveredSchools } from '../../admission/rules/formulas';
import { staysOpen, type Setup } from '../../behaviour/regime';
import { SCHOOLS_FIELD } from '../../settings/fields';
import { impossible } from '../../text/errors';
import { exact } from '../../text/format';
import { msg } from '../../text/message';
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
    throw impossible(msg('levers.addedSeatsEither'), msg('levers.giveExactlyOne'));
  const covered = coveredSchools(market, change.schools);
  const only = change.school === undefined ? -1 : schoolNamed(market, change.school, msg('levers.addsSeats'));
  return (seats) =>
    seats.forEach((before, school) => {
      if (!covered[school] || (only >= 0 && school !== only) || !staysOpen(setup, school)) return;
      const after = before + (count ?? Math.round((share ?? 0) * before));
      if (after < 0)
        throw impossible(
          msg('levers.seatsCannotCut', { id: market.schools.ids[school], before, before2: before - after }),
          msg('levers.cutFewerShare'),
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
      return msg('levers.seats', {
        amount,
        moreOrFewer: moreOrFewer(seats ?? share),
        school:
          school ??
          msg('levers.eachSchool', { schools: schools ? msg('levers.where', { schools: words(schools) }) : '' }),
      });
    }),
  dials: { seats: msg('levers.addedSeats'), share: msg('levers.addedSeats') },
  form: {
    title: msg('levers.addCutSeats'),
    help: msg('levers.givePercentageNumber'),
    fields: () => [
      { key: 'share', label: msg('levers.changeSeats'), type: 'percent' },
      { key: 'seats', label: msg('levers.numberSeats'), type: 'whole' },
      SCHOOLS_FIELD,
    ],
  },
});
