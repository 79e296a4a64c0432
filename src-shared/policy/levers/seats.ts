import { z } from 'zod';
import { staysOpen } from '../../behaviour/regime';
import { byName } from '../../settings/by-name';
import { impossible } from '../../text/errors';
import { decimal } from '../../text/format';
import { msg } from '../../text/message';
import { lever, schoolNamed, seatCount } from './lever';

export const seats = lever({
  name: 'seats',
  schema: byName(z.string(), seatCount),
  apply(setup, byId) {
    const fixed = Object.entries(byId).map(([id, count]) => {
      const school = schoolNamed(setup.market, id, msg('levers.changesSeats'));
      if (staysOpen(setup, school)) return { school, count };
      throw impossible(msg('levers.givesSeatsWhich', { id }), msg('levers.removeOneTwo'));
    });
    return { resizes: [...setup.resizes, (all) => fixed.forEach(({ school, count }) => (all[school] = count))] };
  },
  describe: (byId) =>
    Object.entries(byId).map(([school, count]) => msg('levers.seatSeats2', { seats: decimal(count), school })),
  summarise: (count) => msg('levers.differentSeatsSchools', { count }),
  dials: (school) => msg('levers.seats3', { school }),
  schools: (byId) => Object.keys(byId),
  form: { fields: () => [{ type: 'seats by school', key: 'seats', label: msg('levers.seats2') }] },
});
