import { z } from 'zod';

/** A formula or a level. People write the constant, and school ids, as JSON numbers too. */
export const text = z.union([z.string().trim().min(1), z.number().transform(String)]);
