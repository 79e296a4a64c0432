import { voiceFor, type Language } from '@shared/text/catalogues';
import { msg, type MessageKey, type Text, type Values } from '@shared/text/message';
import { Printer } from '@shared/text/printer';
import { EXACT } from '@shared/text/privacy';

/** The window's language is set before any of its screens is loaded, and changing it loads them again. */
export let printer = new Printer({ ...voiceFor('en'), inWindow: true }, EXACT);

export function speak(language: Language): void {
  printer = new Printer({ ...voiceFor(language), inWindow: true }, EXACT);
  document.documentElement.lang = language;
}

export function say(text: Text | number): string;
export function say(text: Text | number | undefined): string | undefined;
export function say(text: Text | number | undefined): string | undefined {
  return text === undefined ? undefined : printer.say(typeof text === 'number' ? String(text) : text);
}

export function tr(key: MessageKey, values?: Values): string {
  return say(msg(key, values));
}
