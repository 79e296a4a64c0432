import { z } from 'zod';
import { MECHANISMS } from './mechanisms/registry';
import { ruleKeys } from './rules-spec';

export const rulesSchema = z.strictObject({ mechanism: z.lazy(() => z.enum(MECHANISMS.names)), ...ruleKeys });
