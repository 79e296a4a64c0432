import { z } from 'zod';
import { words } from '../../admission/describe-rules';
import { numbersOver } from '../../admission/rules/formulas';
import type { Feedback } from '../../behaviour/regime';
import { numbersOf } from '../../market/describe/attribute-options';
import type { Market } from '../../market/market';
import { impossible } from '../../text/errors';
import { msg } from '../../text/message';
import { attributeNamed } from '../attribute-named';
import { formula, lever } from './lever';

const effect = z.strictObject({ attribute: formula, meanOf: formula });

function feedbackOf(market: Market, { attribute, meanOf }: z.infer<typeof effect>): Feedback {
  const { name, owner } = attributeNamed(market, attribute);
  if (owner !== 'school')
    throw impossible(msg('levers.doesNotDescribe', { name }), msg('levers.chooseSchoolAttribute'));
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
    all.map(({ attribute, meanOf }) =>
      msg('levers.schoolsFollowsStudents', { attribute: words(attribute), mean: words(meanOf) }),
    ),
  needsModel: msg('levers.lettingSchoolAverages'),
  revalues: true,
  form: {
    title: msg('levers.letSchoolAverage'),
    help: msg('levers.whenSchoolsIntake'),
    fields: ({ profile }) => [
      { key: 'attribute', label: msg('levers.schoolAttribute'), type: 'choice', options: numbersOf(profile, 'school') },
      {
        key: 'meanOf',
        label: msg('levers.followsStudentsMean'),
        type: 'choice',
        options: numbersOf(profile, 'student'),
      },
    ],
  },
});
