import { IPC_CHANNEL } from '@shared/study/api/wire';
import { contextBridge, ipcRenderer, webUtils } from 'electron';

contextBridge.exposeInMainWorld('seatwise', {
  call: (method: string, args: unknown): Promise<unknown> => ipcRenderer.invoke(IPC_CHANNEL, method, args),
  pathOf: (file: File): string => webUtils.getPathForFile(file),
});
