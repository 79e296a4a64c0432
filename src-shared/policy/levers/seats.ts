import { z } from 'zod';
import { staysOpen } from '../../behaviour/regime';
import { byName } from '../../settings/by-name';
import { impossible } from '../../text/errors';
import { plural } from '../../text/format';
import { lever, schoolNamed, seatCount } from './lever';

export const seats = lever({
  name: 'seats',
  schema: byName(z.string(), seatCount),
  apply(setup, byId) {
    const fixed = Object.entries(byId).map(([id, count]) => {
      const school = schoolNamed(setup.market, id, 'changes the seats of');
      if (staysOpen(setup, school)) return { school, count };
      throw impossible(`It gives seats to "${id}", which it also closes.`, 'Remove one of the two changes.');
    });
    return { resizes: [...setup.resizes, (all) => fixed.forEach(({ school, count }) => (all[school] = count))] };
  },
  describe: (byId) => Object.entries(byId).map(([school, count]) => `${plural(count, 'seat')} at ${school}`),
  summarise: (count) => `different seats at ${count} schools`,
  dials: (school) => `Seats at ${school}`,
  schools: (byId) => Object.keys(byId),
  form: { fields: () => [{ type: 'seats by school', key: 'seats', label: 'Seats' }] },
});
