import { z } from 'zod';
import { staysOpen } from '../../behaviour/regime';
import { schoolsOfZones } from '../../market/catchments/matches';
import { byName } from '../../settings/by-name';
import { didYouMean, impossible, InputError } from '../../text/errors';
import { msg } from '../../text/message';
import { lever, schoolNamed } from './lever';

export const redraw = lever({
  name: 'redraw',
  schema: byName(z.string(), z.string().min(1)),
  apply(setup, byArea) {
    const { market, rules } = setup;
    const { catchments } = rules;
    if (!catchments?.zones) throw impossible(msg('levers.redrawsCatchmentsRules'), msg('levers.importCatchmentsRules'));
    const areas = catchments.zones.map(({ area }) => area);
    const schoolOf = schoolsOfZones(market, catchments);
    for (const [area, id] of Object.entries(byArea)) {
      if (!areas.includes(area))
        throw new InputError({
          code: 'unknown-area',
          cause: msg('levers.redrawsWhichNot', { area }),
          remedy: msg('levers.useNameArea', { guess: didYouMean(area, areas) }),
        });
      const school = schoolNamed(market, id, msg('levers.givesArea'));
      if (!staysOpen(setup, school)) throw impossible(msg('levers.givesAreaWhich', { id }), msg('levers.removeOneTwo'));
      schoolOf[areas.indexOf(area)] = school;
    }
    const zones = catchments.zones.map((zone, at) => ({ ...zone, school: market.schools.ids[schoolOf[at]] ?? '' }));
    return { rules: { ...rules, catchments: { ...catchments, matches: undefined, zones } } };
  },
  describe: (byArea) => Object.entries(byArea).map(([area, school]) => msg('levers.joinsCatchment', { area, school })),
  summarise: (count) => msg('levers.areasChangeCatchment', { count }),
  schools: (byArea) => Object.values(byArea),
  // Areas are moved on a map, which the window draws itself.
  form: { fields: () => [] },
});
