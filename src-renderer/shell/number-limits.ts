import { decimal, exact } from '@shared/text/format';
import { ElMessage } from 'element-plus';

const shown = (limit: number): string => (Number.isInteger(limit) ? decimal(limit) : exact(limit));

/** A number box takes its limit in place of a number beyond it. This says so, for every box in the window. */
export function announceLimits(): void {
  const announce = ({ target: box, type }: Event): void => {
    if (!(box instanceof HTMLInputElement) || box.type !== 'number') return;
    const { rangeOverflow, rangeUnderflow } = box.validity;
    // A number that is too small may be only half typed.
    if (!rangeOverflow && !(rangeUnderflow && type === 'change')) return;
    const limit = rangeOverflow ? `at most ${shown(Number(box.max))}` : `no less than ${shown(Number(box.min))}`;
    const message = `${box.ariaLabel ? `“${box.ariaLabel}”` : 'This'} can be ${limit}.`;
    ElMessage({ type: 'warning', message, duration: 8000, showClose: true, grouping: true });
  };
  for (const type of ['input', 'change']) window.addEventListener(type, announce, { capture: true });
}
