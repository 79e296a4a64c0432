import type { Study } from '@shared/study/study';
import { languageOf, voiceFor, type Language } from '@shared/text/catalogues';
import { locale } from '@shared/text/locale';
import type { Text } from '@shared/text/message';
import { Printer } from '@shared/text/printer';
import { EXACT } from '@shared/text/privacy';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { explaining } from '../store/failures';
import type { Environment, Handlers } from './session';

const fileIn = ({ projectsFolder }: Environment): string => join(projectsFolder, 'language.txt');

/** The one that the analyst chose, or else the system's. */
export function windowLanguage(environment: Environment): Language {
  return languageOf(existsSync(fileIn(environment)) ? readFileSync(fileIn(environment), 'utf8').trim() : locale().tag);
}

/** For the words of menus and system dialogs. */
export function sayer(environment: Environment): (text: Text) => string {
  return new Printer(voiceFor(windowLanguage(environment)), EXACT).say;
}

export const languageHandlers: Handlers<'app.language' | 'app.setLanguage'> = {
  'app.language': ({ environment }) => ({ language: windowLanguage(environment), locale: locale().tag }),

  'app.setLanguage'(session, { language }) {
    const { environment } = session;
    explaining(fileIn(environment), () => {
      mkdirSync(environment.projectsFolder, { recursive: true });
      writeFileSync(fileIn(environment), languageOf(language));
    });
    session.emit('language');
  },
};

/** A new project's report starts in the window's language. */
export function inWindowLanguage({ environment }: { environment: Environment }, study: Study): Study {
  const language = windowLanguage(environment);
  return language === 'en' ? study : { ...study, report: { ...study.report, language } };
}
