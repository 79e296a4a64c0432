// The integral of ../integral.ts as an AssemblyScript kernel, in single precision, four numbers at a time.
//
// Utilities lie on one lattice for all students, so a rival's Phi at 16 successive points is four adjacent vectors in
// a table, corrected by two Taylor terms. index.ts builds the tables and lays out the data.

import {
  BY_LOG_SCALE,
  BY_MARGIN,
  BY_MEAN,
  CHANCE_NODE,
  CHANCE_OFFSET,
  ENTRY,
  FACTORS,
  INVERSE_SCALE,
  MARGIN,
  MEAN,
  MOST_POINTS,
  NODES_PER_UNIT,
  OFFSET,
  PRODUCT,
  RIVALS,
  SUMS,
  failures,
  plane,
  step,
  studentCount,
  students,
} from './layout.as';
import { add, all, bell, mul, sub, sumOfLanes, taylor } from './simd.as';
import { addGradients, currentSet, enterSet, findMeans, leaveSet, setBytes } from './sets.as';
import { listRivals, locateRivals } from './rivals.as';

export * from './layout.as';
export { leaveSet } from './sets.as';

/** The integrand is dropped where it must be below this share of its peak. */
export const NEGLIGIBLE: f32 = 1e-4;
/** Below this, single precision and the tables' range give out, and the student is left to the plain version. */
const SMALLEST: f32 = 1e-11;

// Results.
export let failureCount: i32 = 0;
export let gridStart: i32 = 0;
export let gridCount: i32 = 0;
export let gridOffset: i32 = 0;

let peak: f32 = 0;
let mass = f32x4.splat(0);
let firstMoment = f32x4.splat(0);
let secondMoment = f32x4.splat(0);

/** Adds 16 lattice points to the integral and, unless only its value is wanted, to its gradient. */
function addPoints(first: i32, out: usize, ownMean: f32, ownInverseScale: f32, withGradient: bool): void {
  const count = listRivals(first);
  const slopes = plane;
  let product0 = all(1);
  let product1 = product0;
  let product2 = product0;
  let product3 = product0;
  for (let r: usize = 0, saved: usize = 0; r < count; r += 4, saved += 80) {
    const k = load<usize>(r, RIVALS);
    const node = load<usize>(k, CHANCE_NODE);
    // The lanes are the inverse Mills ratio, p, p again, and 1 - p.
    const chance = inline.always(
      taylor(v128.load(node), v128.load(node, 16), v128.load(node, 32), v128.load32_splat(k, CHANCE_OFFSET)),
    );
    const taken = v128.shuffle<f32>(chance, chance, 1, 1, 1, 1);
    const refused = v128.shuffle<f32>(chance, chance, 3, 3, 3, 3);
    const offset = v128.load32_splat(k, OFFSET);
    const a = load<usize>(k, ENTRY);
    const b = a + slopes;
    const c = b + slopes;
    const f0 = add(refused, mul(taken, inline.always(taylor(v128.load(a), v128.load(b), v128.load(c), offset))));
    const f1 = add(
      refused,
      mul(taken, inline.always(taylor(v128.load(a, 16), v128.load(b, 16), v128.load(c, 16), offset))),
    );
    const f2 = add(
      refused,
      mul(taken, inline.always(taylor(v128.load(a, 32), v128.load(b, 32), v128.load(c, 32), offset))),
    );
    const f3 = add(
      refused,
      mul(taken, inline.always(taylor(v128.load(a, 48), v128.load(b, 48), v128.load(c, 48), offset))),
    );
    v128.store(saved, f0, FACTORS);
    v128.store(saved, f1, FACTORS + 16);
    v128.store(saved, f2, FACTORS + 32);
    v128.store(saved, f3, FACTORS + 48);
    v128.store(saved, chance, FACTORS + 64);
    product0 = mul(product0, f0);
    product1 = mul(product1, f1);
    product2 = mul(product2, f2);
    product3 = mul(product3, f3);
  }
  v128.store(out, product0);
  v128.store(out, product1, 16);
  v128.store(out, product2, 32);
  v128.store(out, product3, 48);

  const u0 = mul(add(all(<f32>first), f32x4(0, 1, 2, 3)), all(step));
  const stride = all(4 * step * ownInverseScale);
  const z0 = mul(sub(u0, all(ownMean)), all(ownInverseScale));
  const z1 = add(z0, stride);
  const z2 = add(z1, stride);
  const z3 = add(z2, stride);
  const w0 = mul(product0, inline.always(bell(z0)));
  const w1 = mul(product1, inline.always(bell(z1)));
  const w2 = mul(product2, inline.always(bell(z2)));
  const w3 = mul(product3, inline.always(bell(z3)));
  const weight = add(add(w0, w1), add(w2, w3));
  let top = f32x4.pmax(f32x4.pmax(w0, w1), f32x4.pmax(w2, w3));
  top = f32x4.pmax(top, v128.shuffle<f32>(top, top, 2, 3, 0, 1));
  top = f32x4.pmax(top, v128.shuffle<f32>(top, top, 1, 0, 3, 2));
  peak = f32x4.extract_lane(f32x4.pmax(top, all(peak)), 0);
  mass = add(mass, weight);
  if (!withGradient) return;
  const m0 = mul(w0, z0);
  const m1 = mul(w1, z1);
  const m2 = mul(w2, z2);
  const m3 = mul(w3, z3);
  firstMoment = add(firstMoment, add(add(m0, m1), add(m2, m3)));
  secondMoment = add(secondMoment, add(add(mul(m0, z0), mul(m1, z1)), add(mul(m2, z2), mul(m3, z3))));

  const jump = all(4 * step);
  for (let r: usize = 0, saved: usize = 0; r < count; r += 4, saved += 80) {
    const k = load<usize>(r, RIVALS);
    const offset = v128.load32_splat(k, OFFSET);
    const twice = add(offset, offset);
    const b = load<usize>(k, ENTRY) + slopes;
    const c = b + slopes;
    // Each point's weight without this rival, and that times the slope of the rival's Phi.
    const r0 = f32x4.div(w0, v128.load(saved, FACTORS));
    const r1 = f32x4.div(w1, v128.load(saved, FACTORS + 16));
    const r2 = f32x4.div(w2, v128.load(saved, FACTORS + 32));
    const r3 = f32x4.div(w3, v128.load(saved, FACTORS + 48));
    const from3 = mul(r3, add(v128.load(b, 48), mul(twice, v128.load(c, 48))));
    const from2 = add(from3, mul(r2, add(v128.load(b, 32), mul(twice, v128.load(c, 32)))));
    const from1 = add(from2, mul(r1, add(v128.load(b, 16), mul(twice, v128.load(c, 16)))));
    const slope = add(from1, mul(r0, add(v128.load(b), mul(twice, v128.load(c)))));
    const slopeByUtility = add(mul(slope, u0), mul(jump, add(from1, add(from2, from3))));
    const loss = sub(weight, add(add(r0, r1), add(r2, r3)));
    // Sums the lanes of all three at once, into the first three lanes.
    const two = add(v128.shuffle<f32>(loss, slope, 0, 4, 1, 5), v128.shuffle<f32>(loss, slope, 2, 6, 3, 7));
    const one = add(slopeByUtility, v128.shuffle<f32>(slopeByUtility, slopeByUtility, 1, 0, 3, 2));
    const sums = add(v128.shuffle<i64>(two, one, 0, 2), v128.shuffle<i64>(two, one, 1, 3));
    v128.store(4 * k, add(v128.load(4 * k, SUMS), mul(sums, v128.load(saved, FACTORS + 64))), SUMS);
  }
}

/** Turns the sums into the gradient of the log integral. */
function finishGradient(total: f32, own: usize): void {
  const share = all(1 / total);
  for (let k: usize = 0; k < setBytes; k += 16) {
    const a = v128.load(4 * k, SUMS);
    const b = v128.load(4 * k, SUMS + 16);
    const c = v128.load(4 * k, SUMS + 32);
    const d = v128.load(4 * k, SUMS + 48);
    const ab = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const cd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const slope = v128.shuffle<i64>(ab, cd, 1, 3);
    const slopeByUtility = v128.shuffle<i64>(
      v128.shuffle<f32>(a, b, 2, 6, 3, 7),
      v128.shuffle<f32>(c, d, 2, 6, 3, 7),
      0,
      2,
    );
    const unit = f32x4.neg(mul(share, v128.load(k, NODES_PER_UNIT)));
    v128.store(k, mul(share, v128.shuffle<i64>(ab, cd, 0, 2)), BY_MARGIN);
    v128.store(k, mul(unit, slope), BY_MEAN);
    v128.store(k, mul(unit, sub(slopeByUtility, mul(slope, v128.load(k, MEAN)))), BY_LOG_SCALE);
  }
  store<f32>(own, (sumOfLanes(firstMoment) / total) * load<f32>(own, INVERSE_SCALE), BY_MEAN);
  store<f32>(own, sumOfLanes(secondMoment) / total - 1, BY_LOG_SCALE);
}

/** One student's integral, or 0 where it is beyond this kernel. */
export function integrate(student: i32, withGradient: bool): f64 {
  const record = students + 32 * student;
  if (load<usize>(record) !== currentSet) enterSet(load<usize>(record), 4 * load<usize>(record, 4));
  const own = 4 * load<usize>(record, 8);
  findMeans(load<usize>(record, 12));
  store<f32>(own, -1000, MARGIN);
  locateRivals();
  const mean = load<f32>(own, MEAN);
  const inverseScale = load<f32>(own, INVERSE_SCALE);
  if (!(abs(mean) < 2e4 * step)) return 0;

  peak = 0;
  mass = firstMoment = secondMoment = all(0);
  const first = <i32>nearest<f32>((mean + load<f32>(record, 16) / inverseScale) / step - 7.5);
  const origin = PRODUCT + 2 * <usize>MOST_POINTS;
  let low = 0;
  let high = 0;
  // The product only rises with utility, and never above 1, which bounds what each direction has left.
  for (let next = 0; abs(next) < MOST_POINTS / 2;) {
    addPoints(first + next, origin + 4 * next, mean, inverseScale, withGradient);
    if (next < 0) low = next;
    else high = next + 16;
    const below = (<f32>(first + low) * step - mean) * inverseScale;
    const above = (<f32>(first + high - 1) * step - mean) * inverseScale;
    const bounds = inline.always(bell(f32x4(below < 0 ? below : 0, above > 0 ? above : 0, 0, 0)));
    const floor = NEGLIGIBLE * (peak > SMALLEST ? peak : SMALLEST);
    if (f32x4.extract_lane(bounds, 1) > floor) next = high;
    else if (f32x4.extract_lane(bounds, 0) * load<f32>(origin + 4 * low) > floor) next = low - 16;
    else {
      if (!(peak > SMALLEST)) return 0;
      const total = sumOfLanes(mass);
      if (withGradient) finishGradient(total, own);
      gridStart = first + low;
      gridCount = high - low;
      gridOffset = MOST_POINTS / 2 + low;
      return (<f64>total * step * inverseScale) / Math.sqrt(2 * Math.PI);
    }
  }
  return 0;
}

/** The sum of the log integrals, leaving out the students that it lists as failures. */
export function integrateAll(): f64 {
  let logSum: f64 = 0;
  let product: f64 = 1;
  failureCount = 0;
  for (let student = 0; student < studentCount; student++) {
    const value = integrate(student, true);
    if (!(value > 0)) {
      store<i32>(failures + 4 * failureCount++, student);
      continue;
    }
    addGradients(load<usize>(students + 32 * student, 12));
    product *= value;
    if (product > 1e-200) continue;
    logSum += Math.log(product);
    product = 1;
  }
  leaveSet();
  return logSum + Math.log(product);
}
