import { msg } from './message';

export const SYNTHETIC_NOTICE = msg('text.projectUsesSynthetic');
export const OUT_OF_DATE_NOTICE = msg('text.outDateData');

export const OLDER_ENGINE_NOTICE = msg('text.earlierVersionSeatwise');
