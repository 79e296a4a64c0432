import type { Method, Reply } from '@shared/study/api';
import { toFailure } from '@shared/text/errors';
import { allInEnglish } from '@shared/text/printer';
import { appHandlers } from './app';
import { dataHandlers } from './data';
import { logExport } from './exports';
import { identificationHandlers } from './identification';
import { languageHandlers } from './language';
import { projectHandlers } from './projects';
import { reportHandlers } from './report';
import { resultHandlers } from './results';
import { rulesHandlers } from './rules';
import type { Handlers, Session } from './session';
import { studyHandlers } from './study';
import { yearHandlers } from './year';

export const handlers: Handlers = {
  ...appHandlers,
  ...languageHandlers,
  ...projectHandlers,
  ...studyHandlers,
  ...dataHandlers,
  ...rulesHandlers,
  ...yearHandlers,
  ...identificationHandlers,
  ...resultHandlers,
  ...reportHandlers,
};

/** Answers one call from the window. It never throws. Texts are English strings, unless `typed` asks for them as data. */
export async function dispatch(session: Session, method: string, given: unknown): Promise<Reply> {
  const { typed, ...args } = Object(given);
  const reply = (own: Reply): Reply => (typed ? own : allInEnglish(own));
  try {
    if (!Object.hasOwn(handlers, method)) throw new Error(`There is no service named ${method}.`);
    const value = await handlers[method as Method](session, args as never);
    logExport(session, method as Method, args, value);
    return reply({ value });
  } catch (error) {
    return reply({ failure: toFailure(error) });
  }
}
