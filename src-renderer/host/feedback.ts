import type { Download } from '@shared/study/api';
import { plainMessage } from '@shared/study/plain-message';
import { CancelledError } from '@shared/text/errors';
import { ElMessage, ElMessageBox } from 'element-plus';

export function messageOf(error: unknown): string {
  if (error instanceof CancelledError) return '';
  return error instanceof Error ? plainMessage(error.message) : String(error);
}

export function showError(error: unknown): void {
  const message = messageOf(error);
  if (message) ElMessage({ type: 'error', message, duration: 12_000, showClose: true, grouping: true });
}

export function confirmRemoval(what: string): Promise<boolean> {
  const options = { confirmButtonText: 'Remove', cancelButtonText: 'Keep' };
  return ElMessageBox.confirm(`Remove ${what} and its results?`, 'Remove', options).then(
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
