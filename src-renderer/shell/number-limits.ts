import { decimal, exact } from '@shared/text/format';
import { ElMessage } from 'element-plus';
import { say, tr } from '../host/words';

const shown = (limit: number): string => say(Number.isInteger(limit) ? decimal(limit) : exact(limit));

/** A number box takes its limit in place of a number beyond it. This says so, for every box in the window. */
export function announceLimits(): void {
  const announce = ({ target: box, type }: Event): void => {
    if (!(box instanceof HTMLInputElement) || box.type !== 'number') return;
    const { rangeOverflow, rangeUnderflow } = box.validity;
    // A number that is too small may be only half typed.
    if (!rangeOverflow && !(rangeUnderflow && type === 'change')) return;
    const limit = rangeOverflow
      ? tr('window.shell.most', { shown: shown(Number(box.max)) })
      : tr('window.shell.noLessThan', { shown: shown(Number(box.min)) });
    const message = tr('window.shell.can', {
      label: box.ariaLabel ? `“${box.ariaLabel}”` : tr('window.shell.this'),
      limit,
    });
    ElMessage({ type: 'warning', message, duration: 8000, showClose: true, grouping: true });
  };
  for (const type of ['input', 'change']) window.addEventListener(type, announce, { capture: true });
}
