import { inverseMills, normalCdf, normalDensity } from '../../../numerics/normal';

// The kernel reads functions from tables of value, slope and half the curvature, in units of one node.

/** The points that the kernel takes at a time. */
export const BLOCK = 16;
const [LOWEST_Z, HIGHEST_Z] = [-8.5, 6];
const NODE_SPACING = 0.025;

/** The largest scale over the least. The lattice is as fine as the least needs, so the work grows with this. */
export const WIDEST_SCALE_RATIO = 300;
const FINEST_STEP = 0.35;
const COARSEST_STEP = 0.65;

/**
 * The lattice's step, as a share of the least scale. Each rival sharpens the integrand, to a standard deviation of no
 * less than 1 / sqrt(options), and the trapezoid rule's error falls as exp(-2 (pi sd / step)^2).
 */
export function stepShare(options: number): number {
  return Math.min(COARSEST_STEP, Math.max(FINEST_STEP, 1.3 / Math.sqrt(options)));
}

/** Room for one plane of the largest table. */
export const PLANE_LENGTH = Math.ceil(((HIGHEST_Z - LOWEST_Z) * WIDEST_SCALE_RATIO) / FINEST_STEP) + 4 * BLOCK;

export interface TableShape {
  rows: number;
  columns: number;
  zeroColumn: number;
}

/** Phi at z = (column - zeroColumn + row / rows) x zStep, so that successive lattice points are adjacent. */
export function writePhiTable(out: Float32Array, plane: number, zStep: number): TableShape {
  const rows = Math.ceil(zStep / NODE_SPACING);
  const spacing = zStep / rows;
  // A block of constants at each end serves every point beyond the table.
  const zeroColumn = Math.ceil(-LOWEST_Z / zStep) + BLOCK;
  const columns = zeroColumn + Math.ceil(HIGHEST_Z / zStep) + BLOCK;
  const floor = normalCdf(LOWEST_Z);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) {
      const z = (column - zeroColumn) * zStep + row * spacing;
      const inside = z > LOWEST_Z && z < HIGHEST_Z;
      const slope = inside ? normalDensity(z) * spacing : 0;
      out[at] = inside ? normalCdf(z) : z < 0 ? floor : 1;
      out[at + plane] = slope;
      out[at + 2 * plane] = -0.5 * z * slope * spacing;
    }
  }
  return { rows, columns, zeroColumn };
}

export const CHANCE_RANGE = 8.5;
export const CHANCE_NODES = 32;

/** For each margin from -CHANCE_RANGE: the inverse Mills ratio, the chance of admission twice, and of refusal. */
export function chanceTable(): Float32Array {
  const half = CHANCE_RANGE * CHANCE_NODES;
  const table = new Float32Array(12 * (2 * half + 1));
  for (let node = -half; node <= half; node++) {
    const margin = node / CHANCE_NODES;
    const [mills, taken] = [inverseMills(margin), normalCdf(margin)];
    const slope = normalDensity(margin) / CHANCE_NODES;
    const curve = (-0.5 * margin * slope) / CHANCE_NODES;
    const millsSlope = -mills * (margin + mills);
    const millsCurve = (-0.5 * (millsSlope * (margin + 2 * mills) + mills)) / CHANCE_NODES ** 2;
    const entry = [
      [mills, taken, taken, normalCdf(-margin)],
      [millsSlope / CHANCE_NODES, slope, slope, -slope],
      [millsCurve, curve, curve, -curve],
    ];
    table.set(entry.flat(), 12 * (node + half));
  }
  return table;
}
