/** Dates are held as years, so that 2 July 2023 is about 2023.5 and a difference is an age. NaN for no such day. */
export function decimalYear(year: number, month: number, day: number, seconds = 0): number {
  const time = Date.UTC(year, month - 1, day);
  const date = new Date(time);
  if (date.getUTCFullYear() !== year || date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return NaN;
  const [start, end] = [Date.UTC(year, 0, 1), Date.UTC(year + 1, 0, 1)];
  return year + (time + 1000 * seconds - start) / (end - start);
}
