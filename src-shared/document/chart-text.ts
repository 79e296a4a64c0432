// ECharts caches the width of each line of text in a plain object. A label such as `__proto__` or `constructor` would
// reach Object's own members through it, and spoil every later drawing. A space after it is enough.
const INHERITED = new RegExp(`^(?:${Object.getOwnPropertyNames(Object.prototype).join('|')})$`, 'gm');

/** A chart's option, with every text in it, or returned by one of its functions, safe to draw. */
export function withSafeText<T>(value: T): T {
  if (typeof value === 'string') return value.replace(INHERITED, '$& ') as T;
  if (typeof value === 'function') return ((...args: unknown[]) => withSafeText(value(...args))) as T;
  if (Array.isArray(value)) return (typeof value[0] === 'number' ? value : value.map(withSafeText)) as T;
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withSafeText(part)])) as T;
}
