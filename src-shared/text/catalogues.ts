import en from '../../resources/locales/en.json';
import es from '../../resources/locales/es.json';
import { locale } from './locale';
import { withTexts } from './message';
import type { Voice } from './printer';

/** Each has its own name for itself, and the locale of its plurals, lists and numbers. */
export const LANGUAGES = {
  en: { name: 'English', tag: 'en-GB', messages: en as Record<string, string> },
  es: { name: 'Español', tag: 'es-CL', messages: es as Record<string, string> },
};

export type Language = keyof typeof LANGUAGES;

export const LANGUAGE_NAMES = Object.keys(LANGUAGES) as [Language, ...Language[]];

export function templateOf(language: Language, key: string): string | undefined {
  return LANGUAGES[language].messages[key] ?? LANGUAGES.en.messages[key];
}

/** The language of a locale such as `es-CL`, or English where there is no catalogue for it. */
export function languageOf(tag: string): Language {
  return LANGUAGE_NAMES.find((name) => name === tag.split(/[-_.]/)[0]) ?? 'en';
}

/** English takes any locale's numbers. Another language takes them only from its own countries. */
export function voiceFor(language: Language): Voice {
  const { tag } = locale();
  return { language, tag: language === 'en' || languageOf(tag) === language ? tag : LANGUAGES[language].tag };
}

/** A result whose messages keep their English, so that it outlives a change to the catalogues. */
export function withTemplates<T>(result: T): T {
  return withTexts(result, (text) => {
    const inner = Object.fromEntries(Object.entries(text).map(([key, part]) => [key, withTemplates(part)]));
    return text.$ === 'message' ? { saved: templateOf('en', text.key), ...inner } : inner;
  });
}

/** Whether a message's value is a code, by which some language picks its words. */
export function isSelector(key: string, name: string): boolean {
  return LANGUAGE_NAMES.some((language) => templateOf(language, key)?.includes(`{${name}, select`));
}
