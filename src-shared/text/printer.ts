import { IntlMessageFormat } from 'intl-messageformat';
import type { Interval } from '../numerics/summary';
import { isSelector, LANGUAGES, templateOf, type Language } from './catalogues';
import type { Figure } from './cells';
import { locale, writeFigure } from './locale';
import { isText, msg, withTexts, type Message, type Text, type Values } from './message';
import { disclosed, EXACT, isSmall, type Privacy } from './privacy';

/** How the reader is spoken to. The window has its own wording for a message that names a study's keys. */
export interface Voice {
  language: Language;
  /** How numbers are written. */
  tag: string;
  inWindow?: boolean;
}

/** The locale that brackets every word from a catalogue, to show up the rest. */
export const PSEUDO = 'en-XA';

const formats = new Map<string, IntlMessageFormat>();

const TYPED_LITERAL = /`[^`]*`|"([^"]*)"|'([^']*)'|(?<=(?:==?|!=|<>)\s*)(\d[\d.]*)|(\d[\d.]*)(?=\s*(?:==?|!=|<>))/g;
/** A number with fewer digits than an id has is a code, a score or a year. */
const SMALL_NUMBER = /^-?\d{1,2}(\.\d+)?$/;

const sets = new WeakMap<readonly string[], Set<string>>();

function setOf(literals: readonly string[]): Set<string> {
  if (!sets.has(literals)) sets.set(literals, new Set(literals));
  return sets.get(literals)!;
}

/** The only place where words and numbers become text. */
export class Printer {
  constructor(
    readonly voice: Voice,
    readonly privacy: Privacy,
  ) {}

  readonly say = (text: Text): string => {
    if (typeof text === 'string') return text;
    switch (text.$) {
      case 'message':
        return this.message(text);
      case 'joined':
        return text.parts.map(this.say).filter(Boolean).join(this.say(text.by));
      case 'listed':
        return new Intl.ListFormat(LANGUAGES[this.voice.language].tag, { type: text.type }).format(
          text.items.map(this.say),
        );
      case 'cased': {
        const words = this.say(text.text);
        if (text.as === 'lower') return words.toLowerCase();
        return words.replace(/^./u, (first) => (text.as === 'sentence' ? first.toUpperCase() : first.toLowerCase()));
      }
      case 'figure':
        return writeFigure(text, this.voice.tag);
      case 'count': {
        const shown = disclosed(text, this.privacy);
        if (!shown) return this.say(msg('privacy.hidden'));
        return this.say(
          shown.under
            ? msg(text.of === undefined ? 'privacy.fewerThan' : 'privacy.under', { limit: shown.figure })
            : shown.figure,
        );
      }
      case 'estimate': {
        const [mean, low, high] = [text.mean, text.low, text.high].map(this.say);
        const isBlurred = this.value(text.mean) === null && (low === high || mean === this.say(msg('privacy.hidden')));
        return isBlurred ? mean : this.say(msg('figure.interval', { mean, low, high }));
      }
      case 'spread':
        return this.value(text.mean) === null
          ? this.say(text.mean)
          : `${this.say(text.mean)} (${this.say(text.spread)})`;
      case 'resting':
        return this.say(this.opened(text) ?? msg('privacy.hidden'));
      case 'confidential':
        return this.say(this.privacy.literals ? text.instead : text.text);
      case 'literal':
        return this.mayPrint(text.text) ? text.text : this.say(msg('privacy.withheld'));
      case 'formula':
        return text.text.replace(TYPED_LITERAL, (whole, ...groups) => {
          const value = groups.slice(0, 4).find((one) => one !== undefined);
          return value === undefined || this.mayPrint(value) ? whole : this.say(msg('privacy.withheld'));
        });
    }
  };

  /** A text without its guard, unless that hides it. */
  opened(text: Text): Text | undefined {
    if (typeof text === 'string') return text;
    if (text.$ === 'confidential') return this.opened(this.privacy.literals ? text.instead : text.text);
    if (text.$ !== 'resting') return text;
    return text.on.some((count) => isSmall(count, this.privacy)) ? undefined : this.opened(text.text);
  }

  /** The figure that is printed for a text, if it is one, and is not hidden. */
  figure(text: Text): Figure | undefined {
    const own = this.opened(text);
    if (!own || typeof own === 'string') return undefined;
    if (own.$ === 'estimate' || own.$ === 'spread') return this.figure(own.mean);
    const shown = own.$ === 'count' ? disclosed(own, this.privacy) : undefined;
    return own.$ === 'figure' ? own : shown?.under ? undefined : shown?.figure;
  }

  /** What a chart may draw for a cell: null where it is hidden, or only bounded. */
  value(text: Text): number | null {
    const figure = this.figure(text);
    if (figure?.digits === undefined) return figure?.value ?? null;
    return Number(figure.value.toFixed(figure.digits + (figure.as ? 2 : 0)));
  }

  /** The same with its interval. An end that is too small to print is drawn at 0. */
  interval(text: Text): Interval | null {
    const [own, mean] = [this.opened(text), this.value(text)];
    if (mean === null) return null;
    if (!isText(own) || own.$ !== 'estimate') return { mean, low: mean, high: mean };
    return { mean, low: this.value(own.low) ?? Math.min(0, mean), high: this.value(own.high) ?? mean };
  }

  private mayPrint(value: string): boolean {
    const { literals } = this.privacy;
    return !literals || value === '' || SMALL_NUMBER.test(value) || setOf(literals).has(value.trim().toLowerCase());
  }

  private message({ key, values, saved }: Message): string {
    const { language, inWindow } = this.voice;
    const template = (inWindow && templateOf(language, `${key}.window`)) || (templateOf(language, key) ?? saved ?? key);
    const isPseudo = this.voice.tag === PSEUDO;
    const mark = (words: string): string => (isPseudo ? `⟦${words}⟧` : words);
    if (!values) return mark(template);
    const id = `${language} ${template}`;
    if (!formats.has(id))
      formats.set(id, new IntlMessageFormat(template, LANGUAGES[language].tag, undefined, { ignoreTag: true }));
    const given = Object.entries(values).map(([name, value]) => [
      name,
      this.argument(value, isPseudo && !isSelector(key, name)),
    ]);
    return mark([formats.get(id)!.format<unknown>(Object.fromEntries(given))].flat().map(String).join(''));
  }

  /** A figure is its words where it is printed, and its number where it picks a plural. */
  private argument(value: Values[string], marked: boolean): unknown {
    if (typeof value !== 'string' && !isText(value)) return typeof value === 'number' ? value : String(value ?? '');
    const words = marked ? `⟧${this.say(value)}⟦` : this.say(value);
    const isFigure = isText(value) && (value.$ === 'count' || value.$ === 'figure');
    return isFigure ? { toString: () => words, valueOf: () => this.value(value) ?? 2 } : words;
  }
}

/** For results.json, the command line and the log, which are always in English and hide nothing. */
export function inEnglish(text: Text): string {
  return new Printer({ language: 'en', tag: locale().tag.replace(PSEUDO, 'en') }, EXACT).say(text);
}

/** Plain data with every text in it as English. */
export function allInEnglish<T>(value: T): T {
  return withTexts(value, inEnglish);
}
