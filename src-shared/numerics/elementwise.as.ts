// Doubles, changed in place from the address `start`.

export function exp(start: usize, count: usize): void {
  for (let at = start; at < start + 8 * count; at += 8) store<f64>(at, Math.exp(load<f64>(at)));
}

export function log(start: usize, count: usize): void {
  for (let at = start; at < start + 8 * count; at += 8) store<f64>(at, Math.log(load<f64>(at)));
}
