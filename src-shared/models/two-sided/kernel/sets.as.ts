// Students who share a set of schools are taken together, so that its loadings are gathered once.

import {
  BY_LOG_SCALE,
  BY_MARGIN,
  BY_MEAN,
  INVERSE_SCALE,
  MARGIN,
  MEAN,
  ROW,
  SET_BY_LOG_SCALE,
  dense,
  features,
  gradients,
  loadings,
  schoolCount,
  schools,
  setGradients,
  setLoadings,
  studentFeatures,
} from './layout.as';
import { add, all, mul } from './simd.as';

export let currentSet: usize = 0;
export let setBytes: usize = 0;

/** Adds the set's gradients to the totals. Call it after a run, and before the loadings change. */
export function leaveSet(): void {
  if (currentSet === 0) return;
  for (let k: usize = 0; k < setBytes; k += 4) {
    let total = gradients + 8 * load<i32>(currentSet + k);
    for (let f = 0; f < features; f++, total += 8 * schoolCount) {
      store<f64>(total, load<f64>(total) + load<f32>(setGradients + f * setBytes + k));
    }
    store<f64>(total, load<f64>(total) + load<f32>(k, SET_BY_LOG_SCALE));
  }
  currentSet = 0;
}

export function enterSet(set: usize, bytes: usize): void {
  leaveSet();
  currentSet = set;
  setBytes = bytes;
  for (let k: usize = 0; k < bytes; k += 4) {
    const school = load<i32>(set + k);
    for (let field: usize = 0; field < 7; field++) {
      store<i32>(field * ROW + k, load<i32>(schools + 32 * school + 4 * field), INVERSE_SCALE);
    }
    store<f32>(k, 0, SET_BY_LOG_SCALE);
    for (let f = 0; f < features; f++) {
      store<f32>(setLoadings + f * bytes + k, load<f32>(loadings + 4 * (f * schoolCount + school)));
      store<f32>(setGradients + f * bytes + k, 0);
    }
  }
}

/** Fills MEAN and MARGIN. Each side's first feature is its constant. */
export function findMeans(values: usize): void {
  const bytes = setBytes;
  let row = setLoadings;
  for (let f = 0; f < features; f++, row += bytes) {
    const out = f < studentFeatures ? MEAN : MARGIN;
    if (f === 0 || f === studentFeatures) {
      for (let k: usize = 0; k < bytes; k += 16) v128.store(out + k, v128.load(row + k));
    } else if (load<i32>(dense + 4 * f)) {
      for (let k: usize = 0; k < bytes; k += 16) {
        v128.store(out + k, add(v128.load(out + k), mul(v128.load(values + k), v128.load(row + k))));
      }
      values += bytes;
    } else {
      const value = v128.load32_splat(values);
      for (let k: usize = 0; k < bytes; k += 16) {
        v128.store(out + k, add(v128.load(out + k), mul(value, v128.load(row + k))));
      }
      values += 4;
    }
  }
}

/** The transpose of findMeans. */
export function addGradients(values: usize): void {
  const bytes = setBytes;
  let row = setGradients;
  for (let f = 0; f < features; f++, row += bytes) {
    const by = f < studentFeatures ? BY_MEAN : BY_MARGIN;
    if (load<i32>(dense + 4 * f)) {
      for (let k: usize = 0; k < bytes; k += 16) {
        v128.store(row + k, add(v128.load(row + k), mul(v128.load(values + k), v128.load(by + k))));
      }
      values += bytes;
    } else {
      const constant = f === 0 || f === studentFeatures;
      const value = constant ? all(1) : v128.load32_splat(values);
      for (let k: usize = 0; k < bytes; k += 16) {
        v128.store(row + k, add(v128.load(row + k), mul(value, v128.load(by + k))));
      }
      if (!constant) values += 4;
    }
  }
  for (let k: usize = 0; k < bytes; k += 16) {
    v128.store(k, add(v128.load(k, SET_BY_LOG_SCALE), v128.load(k, BY_LOG_SCALE)), SET_BY_LOG_SCALE);
  }
}
