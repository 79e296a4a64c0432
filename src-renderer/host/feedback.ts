import type { Download } from '@shared/study/api';
import { problemInWindow } from '@shared/study/problem-in-window';
import { CancelledError, InputError } from '@shared/text/errors';
import { ElMessage, ElMessageBox } from 'element-plus';
import { say, tr } from './words';

export function messageOf(error: unknown): string {
  if (error instanceof CancelledError) return '';
  if (error instanceof InputError) return say(problemInWindow(error.problem));
  return error instanceof Error ? error.message : String(error);
}

export function showError(error: unknown): void {
  const message = messageOf(error);
  if (message) ElMessage({ type: 'error', message, duration: 12_000, showClose: true, grouping: true });
}

export function confirmRemoval(what: string): Promise<boolean> {
  const options = { confirmButtonText: tr('window.host.remove'), cancelButtonText: tr('window.host.keep') };
  return ElMessageBox.confirm(tr('window.host.removeResults', { what }), tr('window.host.remove'), options).then(
    () => true,
    () => false,
  );
}

/** A browser saves the file as a download, and the desktop host asks where. */
export function save({ name, bytes }: Download): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
