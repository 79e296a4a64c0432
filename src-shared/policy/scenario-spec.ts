import { z } from 'zod';
import { rulesSchema } from '../admission/rules-spec';
import { byName } from '../settings/by-name';
import { addRulesSchema, changeRulesSchema } from './levers/rules/spec';

export const DEFAULT_DRAWS = 200;

export const BEHAVIOURS = ['adapt', 'unchanged', 'truthful'] as const;
export type Behaviour = (typeof BEHAVIOURS)[number];

export const MOST_SEATS = 100_000_000;
const text = z.string().trim().min(1);
const seats = z.int().min(0).max(MOST_SEATS);
/** A yes-or-no formula over school attributes. Without one, a lever covers every school. */
const schools = text.optional();
/** The name of one of the study's groups, or a yes-or-no formula. Without one, a lever covers every student. */
const students = text.optional();

const addedSeats = z.strictObject({
  /** One school by its id, in place of `schools`. */
  school: z.string().optional(),
  schools,
  seats: z.int().min(-MOST_SEATS).max(MOST_SEATS).optional(),
  share: z.number().min(-1).max(100).optional(),
});
const bonus = z.strictObject({ students: text, schools, points: z.number() });
const opening = z.strictObject({
  school: text,
  like: z.string(),
  /** From 0, a school that each family sees afresh, to 1, a branch that it likes exactly as much as its model. */
  alike: z.number().min(0).max(1).optional(),
  seats: seats.optional(),
  lat: z.number().min(-90).max(90).optional(),
  lon: z.number().min(-180).max(180).optional(),
});
const merger = z.strictObject({ school: z.string(), into: z.string() });
const attributeChange = z.strictObject({
  attribute: text,
  schools,
  students,
  set: z.number().optional(),
  multiply: z.number().optional(),
  add: z.number().optional(),
  atLeast: z.number().optional(),
});
const applicantChange = z.strictObject({ students, change: z.number().min(-1).max(3) });
const peerEffect = z.strictObject({ attribute: text, meanOf: text });

export const scenarioSchema = z.strictObject({
  name: text,
  model: z.string().optional(),
  draws: z.int().min(1).max(100_000).optional(),
  rules: rulesSchema.partial().optional(),
  /** These two keep the rest of today's rules of a kind, where a list under `rules` replaces them all. */
  changeRules: changeRulesSchema.optional(),
  addRules: addRulesSchema.optional(),
  applicationCost: z.number().min(0).optional(),
  prioritise: z.string().optional(),
  bonus: z.array(bonus).optional(),
  endSelection: z.strictObject({ schools }).optional(),
  seats: byName(z.string(), seats).optional(),
  addSeats: z.array(addedSeats).optional(),
  open: z.array(opening).optional(),
  close: z.array(z.string()).optional(),
  merge: z.array(merger).optional(),
  attributes: z.array(attributeChange).optional(),
  applicants: z.array(applicantChange).optional(),
  behaviour: z.enum(BEHAVIOURS).optional(),
  /** The share of families who list honestly while the others adapt. */
  sincere: z.number().min(0).max(1).optional(),
  peerEffects: z.array(peerEffect).optional(),
  welfareIn: z.literal('money').optional(),
});

export type ScenarioSpec = z.infer<typeof scenarioSchema>;
export type Opening = z.infer<typeof opening>;
export type AttributeChange = z.infer<typeof attributeChange>;
export type ApplicantChange = z.infer<typeof applicantChange>;
export type PeerEffect = z.infer<typeof peerEffect>;
