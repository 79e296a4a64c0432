import { z } from 'zod';

export const DEFAULT_RISK = 0.05;

const text = z.string().trim().min(1);

/** What happens once offers have gone out. */
export const offersSchema = z.strictObject({
  /** The students' column of where each enrolled, empty for elsewhere. */
  enrolled: text.optional(),
  /** Students' attributes that may bear on declining, beside the rank obtained and the distance. */
  by: z.array(text).optional(),
  /** The chance of overfilling that the advice on offers allows at each school. */
  risk: z.number().min(0.001).max(0.5).optional(),
  waitingLists: z.boolean().optional(),
  /** The file of declines and late applicants. Seatwise adds its hash. */
  secondRound: z.strictObject({ file: text, sha256: z.string().optional() }).optional(),
});

export type OffersSpec = z.infer<typeof offersSchema>;

/** The part of it on which the model of take-up rests. */
export type TakeUpSpec = { enrolled: string; by?: string[] };

export function takeUpSpecOf({ enrolled, by }: OffersSpec = {}): TakeUpSpec | undefined {
  return enrolled === undefined ? undefined : { enrolled, by };
}
