import type { Option } from '../rules/attributes';

/** One setting in a form. `choice` offers `options`, and `percent` is kept as a share. */
export interface Field {
  key: string;
  label: string;
  type: 'students' | 'schools' | 'school' | 'text' | 'number' | 'whole' | 'percent' | 'choice';
  options?(): Option[];
  /** What leaving it empty means, where it may be. */
  none?: string;
  hint?: string;
}
