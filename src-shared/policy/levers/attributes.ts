import { z } from 'zod';
import type { Setting } from '../../admission/admit';
import { where, words } from '../../admission/describe-rules';
import { coveredSchools } from '../../admission/rules/formulas';
import { numbersOf } from '../../market/describe/attribute-options';
import type { Adjustment } from '../../market/market';
import { SCHOOLS_FIELD } from '../../settings/fields';
import { impossible } from '../../text/errors';
import { exact } from '../../text/format';
import { listed, msg, phrase, type Text } from '../../text/message';
import { attributeNamed } from '../attribute-named';
import { formula, lever, someSchools, someStudents, studentsNamed } from './lever';

const change = z.strictObject({
  attribute: formula,
  schools: someSchools,
  students: someStudents,
  set: z.number().optional(),
  multiply: z.number().optional(),
  add: z.number().optional(),
  atLeast: z.number().optional(),
});
type Change = z.infer<typeof change>;

function adjustmentOf(setting: Setting, change: Change): Adjustment {
  const { attribute, set, multiply, add, atLeast, students, schools } = change;
  const { market } = setting;
  const { name, owner } = attributeNamed(market, attribute);
  if ((set === undefined) === (multiply === undefined && add === undefined))
    throw impossible(msg('levers.changeEitherSets', { name }), msg('levers.giveSetElse'));
  return {
    name,
    owner,
    students: students === undefined ? undefined : studentsNamed(setting, students),
    schools: coveredSchools(market, schools),
    multiply: set === undefined ? (multiply ?? 1) : 0,
    add: new Float64Array(market.schools.ids.length).fill(set ?? add ?? 0),
    atLeast,
  };
}

function phraseFor(change: Change): Text {
  const { attribute, set, multiply, add, atLeast, students } = change;
  const steps = [
    set !== undefined && msg('levers.becomes', { set: exact(set) }),
    multiply !== undefined && msg('levers.multiplied', { multiply: exact(multiply) }),
    add !== undefined && msg('levers.fallsRises', { ifFalls: add < 0, add: exact(Math.abs(add)) }),
  ];
  const floor = atLeast === undefined ? '' : msg('levers.noLessThan', { atLeast: exact(atLeast) });
  return phrase`${words(attribute)} ${listed(steps)}${students ? msg('levers.for', { students: words(students) }) : ''}${where(change)}${floor}`;
}

export const attributes = lever({
  name: 'attributes',
  schema: z.array(change),
  apply: (setup, all) => ({ adjustments: [...setup.adjustments, ...all.map((one) => adjustmentOf(setup, one))] }),
  describe: (all) => all.map(phraseFor),
  dials: {
    set: msg('levers.newValueAttribute'),
    multiply: msg('levers.multiplierAttribute'),
    add: msg('levers.amountAddedAttribute'),
    atLeast: msg('levers.floorAttribute'),
  },
  needsModel: msg('levers.valuingChangeAttribute'),
  revalues: true,
  form: {
    title: msg('levers.changeFeeQuality'),
    help: msg('levers.voucherNegativeAmount'),
    fields: ({ profile }) => [
      {
        key: 'attribute',
        label: msg('levers.whatChanges'),
        type: 'choice',
        options: numbersOf(profile, 'school', 'pair'),
      },
      { key: 'add', label: msg('levers.add'), type: 'number' },
      { key: 'multiply', label: msg('levers.multiply'), type: 'number' },
      { key: 'set', label: msg('levers.set'), type: 'number' },
      { key: 'atLeast', label: msg('levers.noLessThan2'), type: 'number', none: msg('levers.noFloor') },
      { key: 'students', label: msg('levers.whom'), type: 'students', none: msg('levers.allStudents') },
      SCHOOLS_FIELD,
    ],
  },
});
