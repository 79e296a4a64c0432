import { where, words } from '../../../admission/describe-rules';
import type { Rules } from '../../../admission/rules-spec';
import { describeRuleChanges } from '../../../policy/levers/rules/describe';
import type { AttributeChange, ScenarioSpec } from '../../../policy/scenario-spec';
import { exact, plural } from '../../../text/format';

export type LeverKey = Exclude<
  keyof ScenarioSpec,
  'name' | 'model' | 'draws' | 'rules' | 'changeRules' | 'addRules' | 'behaviour' | 'sincere' | 'welfareIn'
>;

const MOST_NAMED = 3;

const moreOrFewer = (amount: number): string => (amount < 0 ? 'fewer' : 'more');
const inPercent = (share: number): string => `${exact(100 * Math.abs(share))}%`;

function attributeChange(change: AttributeChange): string {
  const { attribute, set, multiply, add, atLeast, students } = change;
  const steps = [
    set !== undefined && `becomes ${exact(set)}`,
    multiply !== undefined && `is multiplied by ${exact(multiply)}`,
    add !== undefined && `${add < 0 ? 'falls' : 'rises'} by ${exact(Math.abs(add))}`,
  ];
  const floor = atLeast === undefined ? '' : `, to no less than ${exact(atLeast)}`;
  return `${words(attribute)} ${steps.filter(Boolean).join(' and ')}${students ? ` for ${words(students)}` : ''}${where(change)}${floor}`;
}

/** One phrase for each item of a lever, in its order. */
const PHRASES: { [Key in LeverKey]: (value: NonNullable<ScenarioSpec[Key]>) => string[] } = {
  prioritise: (group) => [`the group “${group}” goes first at every school`],
  bonus: (all) => all.map((one) => `${exact(one.points)} bonus points for ${words(one.students)}${where(one)}`),
  endSelection: (one) => [`a lottery replaces selection${where(one)}`],
  applicationCost: (cost) => [`each school listed after the first costs ${exact(cost)}`],
  seats: (seats) => Object.entries(seats).map(([school, count]) => `${plural(count, 'seat')} at ${school}`),
  addSeats: (all) =>
    all.map(({ seats, share = 0, school, schools }) => {
      const amount = seats === undefined ? inPercent(share) : exact(Math.abs(seats));
      return `${amount} ${moreOrFewer(seats ?? share)} seats at ${school ?? `each school${schools ? ` where ${words(schools)}` : ''}`}`;
    }),
  open: (all) =>
    all.map(({ school, like, alike, seats, lat, lon = 0 }) => {
      const place = lat === undefined ? '' : `, at ${exact(lat)}, ${exact(lon)}`;
      const kind =
        alike === 1
          ? `as a branch of ${like}`
          : `like ${like}${alike ? ` (the same to ${inPercent(alike)} of families)` : ''}`;
      return `${school} opens, ${kind}${seats === undefined ? '' : `, with ${plural(seats, 'seat')}`}${place}`;
    }),
  close: (all) => all.map((school) => `${school} closes`),
  merge: (all) => all.map(({ school, into }) => `${school} merges into ${into}`),
  attributes: (all) => all.map(attributeChange),
  applicants: (all) =>
    all.map(
      ({ students, change }) =>
        `${inPercent(change)} ${moreOrFewer(change)} applicants${students ? ` among ${words(students)}` : ''}`,
    ),
  peerEffects: (all) =>
    all.map(({ attribute, meanOf }) => `a school's ${words(attribute)} follows its students' mean ${words(meanOf)}`),
};

export function describeLever(scenario: Partial<ScenarioSpec>, key: LeverKey): string[] {
  return scenario[key] === undefined ? [] : PHRASES[key](scenario[key] as never);
}

/** What a scenario changes, as a sentence. `dropped` are today's rules that its own lists leave out. */
export function describeScenario(scenario: ScenarioSpec, dropped?: Partial<Rules>): string {
  const levers = (Object.keys(PHRASES) as LeverKey[]).flatMap((key) => {
    const phrases = describeLever(scenario, key);
    if (phrases.length > MOST_NAMED && key === 'seats') return `different seats at ${phrases.length} schools`;
    return phrases.length > MOST_NAMED && key === 'close' ? `${phrases.length} schools close` : phrases;
  });
  const changes = [...describeRuleChanges(scenario, dropped), ...levers];
  return changes.length > 0 ? `What changes: ${changes.join('; ')}.` : 'Nothing changes from today.';
}
