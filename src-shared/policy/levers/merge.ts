import { z } from 'zod';
import { staysOpen } from '../../behaviour/regime';
import { findInRow } from '../../market/market';
import { impossible } from '../../text/errors';
import { msg } from '../../text/message';
import { withEndings } from './endings';
import { lever, schoolNamed } from './lever';

export const merge = lever({
  name: 'merge',
  schema: z.array(z.strictObject({ school: z.string(), into: z.string() })),
  stage: 'schools',
  apply(setup, mergers) {
    const { market } = setup;
    const {
      choiceSets,
      schools: { ids },
    } = market;
    const pairs = mergers.map(({ school, into }): [number, number] => [
      schoolNamed(market, school, msg('levers.merges')),
      schoolNamed(market, into, msg('levers.mergesSchoolInto')),
    ]);
    const merged = withEndings(setup, pairs);
    for (const [school, into] of pairs) {
      if (school === into || !staysOpen(merged, into))
        throw impossible(
          msg('levers.mergesIntoWhich', { id: ids[school], id2: ids[into] }),
          msg('levers.mergeIntoSchool'),
        );
      const offersBoth = (set: number): boolean =>
        findInRow(choiceSets, set, school) >= 0 && findInRow(choiceSets, set, into) >= 0;
      if (!choiceSets.setOf.some(offersBoth))
        throw impossible(
          msg('levers.noStudentCan', { id: ids[school], id2: ids[into] }),
          msg('levers.mergeSchoolsSame'),
        );
    }
    return merged;
  },
  describe: (all) => all.map(({ school, into }) => msg('levers.mergesInto', { school, into })),
  schools: (all) => all.flatMap(({ school, into }) => [school, into]),
  form: {
    title: msg('levers.mergeTwoSchools'),
    help: msg('levers.schoolStaysKeeps'),
    fields: () => [
      { key: 'school', label: msg('levers.schoolGoes'), type: 'school' },
      { key: 'into', label: msg('levers.schoolStays'), type: 'school' },
    ],
  },
});
