import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { IPC_CHANNEL } from '../../../src-shared/contract/wire';

contextBridge.exposeInMainWorld('seatwise', {
  call: (method: string, args: unknown): Promise<unknown> => ipcRenderer.invoke(IPC_CHANNEL, method, args),
  pathOf: (file: File): string => webUtils.getPathForFile(file),
});
