import type { Text } from './message';

/** How far the work is, from 0 to 1. */
export type Progress = (fraction: number, message?: Text) => void;
