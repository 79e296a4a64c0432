import type { ArgsOf, Method, Reply, ResultOf } from '@shared/study/api';
import { ARGUMENTS_HEADER, SECRET_HEADER } from '@shared/study/api/wire';
import { fromFailure } from '@shared/text/errors';
import { tr } from './words';

declare global {
  interface Window {
    /** Set by the desktop host's preload script. */
    seatwise?: { call(method: string, args: unknown): Promise<Reply>; pathOf(file: File): string };
  }
}

/** These are sent even as the page closes. A browser allows that for 64 KB, and a letter may take three bytes. */
const SAVES = ['study.update', 'project.saveDraft'];
const LONGEST_KEPT_ALIVE = 20_000;

/** The secret arrives in the address, and moves to this tab's storage so that it stays out of bookmarks. */
function launchSecret(): string {
  if (location.hash) {
    sessionStorage.setItem(SECRET_HEADER, location.hash.slice(1));
    history.replaceState(null, '', location.pathname);
  }
  return sessionStorage.getItem(SECRET_HEADER) ?? '';
}

async function overHttp(method: string, json: string, bytes?: Uint8Array<ArrayBuffer>): Promise<Reply> {
  const headers = { [SECRET_HEADER]: launchSecret(), ...(bytes && { [ARGUMENTS_HEADER]: encodeURIComponent(json) }) };
  const keepalive = SAVES.includes(method) && json.length < LONGEST_KEPT_ALIVE;
  const response = await fetch(`/api/${method}`, { method: 'POST', headers, body: bytes ?? json, keepalive }).catch(
    () => {
      throw new Error(tr('window.host.hasStopped'));
    },
  );
  if (!response.ok) throw new Error(tr('window.host.notConnected'));
  const header = response.headers.get(ARGUMENTS_HEADER);
  if (header === null) return response.json();
  return { value: { ...JSON.parse(decodeURIComponent(header)), bytes: new Uint8Array(await response.arrayBuffer()) } };
}

/** Calls a service in the main process, through whichever host is running. */
export async function call<M extends Method>(method: M, args: ArgsOf<M>): Promise<ResultOf<M>> {
  const { bytes, ...rest } = args as { bytes?: Uint8Array<ArrayBuffer> };
  // JSON also strips Vue's proxies, which cannot cross to another process.
  const json = JSON.stringify({ ...rest, typed: true });
  const reply = await (window.seatwise?.call(method, { ...JSON.parse(json), ...(bytes && { bytes }) }) ??
    overHttp(method, json, bytes));
  if (reply.failure) throw fromFailure(reply.failure);
  return reply.value as ResultOf<M>;
}
