import type { Count, Figure } from './cells';
import { decimal, inPoints, percent, signed } from './format';

/** What a reader may see of pupils. docs/reports.md gives the rule. */
export interface Privacy {
  /** With 0, everything is exact. */
  threshold: number;
  /** The literals that may be printed, in lower case. Without it, all may, and so may what is confidential. */
  literals?: readonly string[];
}

/** For the analyst's own window, and for results.json. */
export const EXACT: Privacy = { threshold: 0 };

const STEP = 5;
/** A count that comes from a share is a hair off. */
const HAIR = 1e-6;

/** Counts from 1 to one under this are small. */
export function floorOf({ threshold }: Privacy): number {
  return STEP * Math.ceil(threshold / STEP);
}

export function isSmall(count: number, privacy: Privacy): boolean {
  return count > HAIR && count < floorOf(privacy) - HAIR;
}

/** What is printed for a count: nothing where it is small. */
export function roundCount(count: number, privacy: Privacy): number | undefined {
  if (privacy.threshold === 0) return count;
  return isSmall(count, privacy) ? undefined : STEP * Math.round(count / STEP + HAIR);
}

/**
 * Whether a total could pin down its small parts: two of "fewer than 10" that make "20" are 9 and 9. The totals next to
 * such a one are hidden too, or hiding it would say as much. An intake is at most its seats, and a full school's is exact.
 */
export function pinsDown(parts: readonly number[], privacy: Privacy, seats?: readonly number[]): boolean {
  if (!parts.some((part) => isSmall(part, privacy))) return false;
  const floor = floorOf(privacy);
  let [least, most, total] = [0, 0, 0];
  for (const [at, part] of parts.entries()) {
    const printed = roundCount(part, privacy);
    const limit = Math.max(part, seats?.[at] ?? Infinity);
    if (printed === undefined) [least, most] = [least + 1, most + Math.min(floor - 1, limit)];
    else if (printed === 0 || part === limit) [least, most] = [least + part, most + part];
    else [least, most] = [least + Math.max(floor, printed - 2), most + Math.min(printed + 2, limit - 1)];
    total += part;
  }
  const same = (a: number, b: number): boolean => roundCount(a, privacy) === roundCount(b, privacy);
  const near = (end: number, inside: number): boolean =>
    !same(end, inside) && (same(total, end) || same(total, inside));
  return near(least, least + 1) || near(most, most - 1);
}

/** A count as it may be printed: a figure, a figure that it is under, or nothing. */
export function disclosed(
  { pupils: count, of, from, parts, limits, ofAfter = of, seats, digits }: Count,
  privacy: Privacy,
): { figure: Figure; under?: true } | undefined {
  const round = (value: number): number | undefined => roundCount(value, privacy);
  const places = privacy.threshold === 0 ? digits : 0;
  const [own, whole] = [round(count + (from ?? 0)), of === undefined ? 1 : round(of)];
  if (whole === undefined || (parts && pinsDown(parts, privacy, limits))) return undefined;
  if (seats !== undefined) {
    if (own === undefined) return undefined;
    // That every seat is taken would give each small intake exactly.
    const isFull = count >= seats && !parts?.some((part) => isSmall(part, privacy));
    return { figure: decimal(isFull ? 0 : Math.max(0, seats - own), places) };
  }
  if (from !== undefined) {
    const before = round(from);
    if (own === undefined || before === undefined) return undefined;
    if (of === undefined) return { figure: signed(privacy.threshold === 0 ? count : own - before, places) };
    const after = round(ofAfter ?? of);
    if (after === undefined) return undefined;
    return { figure: { ...inPoints((own / after || 0) - (before / whole || 0)), digits } };
  }
  if (of === undefined)
    return own === undefined ? { figure: decimal(floorOf(privacy)), under: true } : { figure: decimal(own, places) };
  if (own !== undefined) return { figure: percent(own / whole || 0, digits) };
  // A bound on a share of few would give their number away, and say little else.
  const scale = 10 ** (digits + 2);
  return whole < 3 * floorOf(privacy)
    ? undefined
    : { figure: percent(Math.ceil((scale * floorOf(privacy)) / whole) / scale, digits), under: true };
}
