import { z } from 'zod';
import { staysOpen } from '../../behaviour/regime';
import { findInRow } from '../../market/market';
import { impossible } from '../../text/errors';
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
      schoolNamed(market, school, 'merges'),
      schoolNamed(market, into, 'merges a school into'),
    ]);
    const merged = withEndings(setup, pairs);
    for (const [school, into] of pairs) {
      if (school === into || !staysOpen(merged, into))
        throw impossible(
          `"${ids[school]}" merges into "${ids[into]}", which does not stay open.`,
          'Merge it into a school that does.',
        );
      const offersBoth = (set: number): boolean =>
        findInRow(choiceSets, set, school) >= 0 && findInRow(choiceSets, set, into) >= 0;
      if (!choiceSets.setOf.some(offersBoth))
        throw impossible(
          `No student can choose both "${ids[school]}" and "${ids[into]}".`,
          'Merge schools of the same segment.',
        );
    }
    return merged;
  },
  describe: (all) => all.map(({ school, into }) => `${school} merges into ${into}`),
  schools: (all) => all.flatMap(({ school, into }) => [school, into]),
  form: {
    title: 'Merge two schools',
    help: 'The school that stays keeps its site and attributes, and gets the seats of both.',
    fields: () => [
      { key: 'school', label: 'School that goes', type: 'school' },
      { key: 'into', label: 'School that stays', type: 'school' },
    ],
  },
});
