import { MOST_SCHOOLS } from './limits';

// The kernel's memory. A slot is a place in a student's set: their schools, the outside option, then padding to a
// multiple of 4.

export const SLOTS: usize = (<usize>MOST_SCHOOLS + 1 + 3) & ~3;
export const ROW: usize = SLOTS * 4 + 48;
export const MOST_POINTS: i32 = 32768;

// One number a slot, for the student in hand. Memory below these holds the compiler's tables for Math.log.
export const MEAN: usize = 16384;
export const MARGIN: usize = MEAN + ROW;
export const BY_MEAN: usize = MARGIN + ROW;
export const BY_MARGIN: usize = BY_MEAN + ROW;
export const BY_LOG_SCALE: usize = BY_MARGIN + ROW;
export const COLUMN: usize = BY_LOG_SCALE + ROW;
export const TABLE_ROW: usize = COLUMN + ROW;
export const OFFSET: usize = TABLE_ROW + ROW;
export const CHANCE_NODE: usize = OFFSET + ROW;
export const CHANCE_OFFSET: usize = CHANCE_NODE + ROW;
export const ROOM: usize = CHANCE_OFFSET + ROW;
export const ENTRY: usize = ROOM + ROW;
export const RIVALS: usize = ENTRY + ROW;
// One number a slot, for the set in hand. The first seven copy a school's record.
export const INVERSE_SCALE: usize = RIVALS + ROW;
export const NODES_PER_UNIT: usize = INVERSE_SCALE + ROW;
export const TABLE_ROWS: usize = NODES_PER_UNIT + ROW;
export const ZERO_COLUMN: usize = TABLE_ROWS + ROW;
export const LAST_COLUMN: usize = ZERO_COLUMN + ROW;
export const ROW_BYTES: usize = LAST_COLUMN + ROW;
export const TABLE: usize = ROW_BYTES + ROW;
export const SET_BY_LOG_SCALE: usize = TABLE + ROW;
// A vector a slot, five vectors a rival, and a number a point.
export const SUMS: usize = SET_BY_LOG_SCALE + ROW;
export const FACTORS: usize = SUMS + 4 * ROW;
export const PRODUCT: usize = FACTORS + 20 * ROW;
export const FREE: usize = PRODUCT + 4 * <usize>MOST_POINTS;

// Set by index.ts.
export let studentCount: i32;
export let schoolCount: i32;
export let studentFeatures: i32;
export let features: i32;
export let step: f32;
export let chanceTable: usize;
export let chanceRange: f32;
export let chanceNodes: f32;
/** Bytes from a table's values to its slopes, and from those to its curvatures. */
export let plane: usize;
/** 32 bytes a student: the address of their set, its slots, their own slot, their values' address, a first guess. */
export let students: usize;
/** 32 bytes a school. */
export let schools: usize;
/** One i32 a feature: whether it has a value for each pair. */
export let dense: usize;
/** f32, and f64 with a last row for the log scales; a row a feature, a column a school. */
export let loadings: usize;
export let gradients: usize;
/** The loadings and their gradients for the set in hand. */
export let setLoadings: usize;
export let setGradients: usize;
export let failures: usize;
