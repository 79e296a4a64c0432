import { z } from 'zod';
import { MEASURES } from '../../policy/measures/registry';
import { drawCount } from '../../policy/scenario-spec';

export const DEFAULT_POINTS = 11;

const text = z.string().trim().min(1);
/** One figure of a scenario's result. Without a group, it is that of all students. */
const outcome = z.strictObject({ measure: z.lazy(() => z.enum(MEASURES.names)), group: z.string().optional() });

const common = { name: text, scenario: z.string(), draws: drawCount };
/** `vary` is the place of a number in the scenario, such as `rules.reserves[0].share`. */
const range = { vary: text, from: z.number(), to: z.number(), points: z.int().min(2).max(101).optional() };

const sweep = z.strictObject({ kind: z.literal('sweep'), ...common, ...range, outcomes: z.array(outcome).length(2) });
const goal = z.strictObject({
  kind: z.literal('goal'),
  ...common,
  ...range,
  /** How finely the answer is wanted. */
  step: z.number().positive().optional(),
  outcome,
  below: z.number().optional(),
  above: z.number().optional(),
});
const seats = z.strictObject({
  kind: z.literal('seats'),
  ...common,
  /** Without one, the seats go on top of today, and `model` measures the gains. */
  scenario: z.string().optional(),
  model: z.string().optional(),
  seats: z.int().min(1).max(1_000_000),
  /** A yes-or-no formula for the schools that could grow. */
  schools: text.optional(),
  outcome: outcome.optional(),
});
const robustness = z.strictObject({ kind: z.literal('robustness'), ...common });

/** A question that is answered by running many versions of one scenario. */
export const explorationSchema = z.discriminatedUnion('kind', [sweep, goal, seats, robustness]);

export type Outcome = z.infer<typeof outcome>;
export type SweepSpec = z.infer<typeof sweep>;
export type GoalSpec = z.infer<typeof goal>;
export type SeatsSpec = z.infer<typeof seats>;
export type RobustnessSpec = z.infer<typeof robustness>;
export type ExplorationSpec = z.infer<typeof explorationSchema>;

export function outcomesNamedBy(spec: ExplorationSpec): Outcome[] {
  if (spec.kind === 'robustness') return [];
  return spec.kind === 'sweep' ? spec.outcomes : [spec.outcome ?? { measure: 'welfare' }];
}
