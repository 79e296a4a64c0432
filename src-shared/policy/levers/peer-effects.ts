import { z } from 'zod';
import { words } from '../../admission/describe-rules';
import { numbersOver } from '../../admission/rules/formulas';
import type { Feedback } from '../../behaviour/regime';
import { numbersOf } from '../../market/describe/attribute-options';
import type { Market } from '../../market/market';
import { impossible } from '../../text/errors';
import { attributeNamed } from '../attribute-named';
import { formula, lever } from './lever';

const effect = z.strictObject({ attribute: formula, meanOf: formula });

function feedbackOf(market: Market, { attribute, meanOf }: z.infer<typeof effect>): Feedback {
  const { name, owner } = attributeNamed(market, attribute);
  if (owner !== 'school')
    throw impossible(
      `"${name}" does not describe schools, so it cannot follow their intake.`,
      'Choose a school attribute.',
    );
  return {
    name,
    owner,
    values: numbersOver('student', market, meanOf),
    sd: numbersOver('student', market, `sd(${meanOf})`)[0],
  };
}

export const peerEffects = lever({
  name: 'peerEffects',
  schema: z.array(effect),
  apply: ({ data }, all) => ({ feedback: all.map((one) => feedbackOf(data, one)) }),
  describe: (all) =>
    all.map(({ attribute, meanOf }) => `a school's ${words(attribute)} follows its students' mean ${words(meanOf)}`),
  needsModel: 'Letting school averages adjust',
  revalues: true,
  form: {
    title: 'Let a school average adjust',
    help: "When a school's intake changes, this attribute moves by as much as their mean does, and families respond to that too.",
    fields: ({ profile }) => [
      { key: 'attribute', label: 'School attribute', type: 'choice', options: numbersOf(profile, 'school') },
      { key: 'meanOf', label: "Follows its students' mean", type: 'choice', options: numbersOf(profile, 'student') },
    ],
  },
});
