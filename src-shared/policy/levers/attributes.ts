import { z } from 'zod';
import type { Setting } from '../../admission/admit';
import { where, words } from '../../admission/describe-rules';
import { coveredSchools } from '../../admission/rules/formulas';
import { numbersOf } from '../../market/describe/attribute-options';
import type { Adjustment } from '../../market/market';
import { SCHOOLS_FIELD } from '../../settings/fields';
import { impossible } from '../../text/errors';
import { exact } from '../../text/format';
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
    throw impossible(
      `The change to "${name}" either sets it, or multiplies and adds to it.`,
      'Give "set", or else "multiply" or "add".',
    );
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

function phraseFor(change: Change): string {
  const { attribute, set, multiply, add, atLeast, students } = change;
  const steps = [
    set !== undefined && `becomes ${exact(set)}`,
    multiply !== undefined && `is multiplied by ${exact(multiply)}`,
    add !== undefined && `${add < 0 ? 'falls' : 'rises'} by ${exact(Math.abs(add))}`,
  ];
  const floor = atLeast === undefined ? '' : `, to no less than ${exact(atLeast)}`;
  return `${words(attribute)} ${steps.filter(Boolean).join(' and ')}${students ? ` for ${words(students)}` : ''}${where(change)}${floor}`;
}

export const attributes = lever({
  name: 'attributes',
  schema: z.array(change),
  apply: (setup, all) => ({ adjustments: [...setup.adjustments, ...all.map((one) => adjustmentOf(setup, one))] }),
  describe: (all) => all.map(phraseFor),
  dials: {
    set: 'New value of attribute',
    multiply: 'Multiplier of attribute',
    add: 'Amount added to attribute',
    atLeast: 'Floor of attribute',
  },
  needsModel: 'Valuing a change in an attribute',
  revalues: true,
  form: {
    title: 'Change a fee, quality or travel, or give a voucher',
    help: 'A voucher is a negative amount added to the fee, for one group, to no less than 0. The model must value the attribute.',
    fields: ({ profile }) => [
      { key: 'attribute', label: 'What changes', type: 'choice', options: numbersOf(profile, 'school', 'pair') },
      { key: 'add', label: 'Add', type: 'number' },
      { key: 'multiply', label: 'Or multiply by', type: 'number' },
      { key: 'set', label: 'Or set to', type: 'number' },
      { key: 'atLeast', label: 'To no less than', type: 'number', none: 'No floor' },
      { key: 'students', label: 'For whom', type: 'students', none: 'All students' },
      SCHOOLS_FIELD,
    ],
  },
});
