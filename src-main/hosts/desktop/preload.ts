import { contextBridge, ipcRenderer } from 'electron';
import { IPC_CHANNEL } from '../../../src-shared/contract/wire';

contextBridge.exposeInMainWorld('seatwise', {
  call: (method: string, args: unknown): Promise<unknown> => ipcRenderer.invoke(IPC_CHANNEL, method, args),
});
