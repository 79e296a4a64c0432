import { xmlSafe } from '@shared/text/markup';
import pdfmake from 'pdfmake';
import { beyondRoboto, ROBOTO, systemFaceFor } from './fonts';

const readable = new Set(Object.values(ROBOTO));

pdfmake.setFonts({ Roboto: { ...ROBOTO, italics: ROBOTO.normal, bolditalics: ROBOTO.bold } });
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => readable.has(path));

/** Gives letters that Roboto lacks a font from this computer, and remembers whether any had none. */
export class Typesetter {
  lacksLetters = false;

  private fontFor(letters: string[]): string | undefined {
    const face = systemFaceFor(letters);
    this.lacksLetters ||= !face;
    if (!face) return undefined;
    const name = face.path.replace(/\W/g, '');
    const file = (face.member ? [face.path, face.member] : face.path) as string;
    readable.add(face.path);
    pdfmake.addFonts({ [name]: { normal: file, bold: file, italics: file, bolditalics: file } });
    return name;
  }

  private runs(given: string): string | { text: string; font?: string }[] {
    const text = xmlSafe(given);
    const fonts = new Map(beyondRoboto(text).map((letter) => [letter, this.fontFor([letter])]));
    if (fonts.size === 0) return text;
    const runs: { text: string; font?: string }[] = [];
    for (const letter of text) {
      const [last, font] = [runs.at(-1), fonts.get(letter)];
      if (last && last.font === font) last.text += letter;
      else runs.push({ text: letter, ...(font && { font }) });
    }
    return runs;
  }

  /** A label in a chart can have only one font, so that font needs all of its letters. */
  private labels(svg: string): string {
    return svg.replace(/<text\b[^>]*>([^<]*)<\/text>/g, (element, label: string) => {
      const font = beyondRoboto(label).length > 0 && this.fontFor([...label.replace(/\s/g, '')]);
      return font ? element.replace('Roboto', font) : element;
    });
  }

  /** Sets every text in some of the PDF library's content, in place. */
  set<Content>(content: Content): Content {
    if (typeof content !== 'object' || content === null) return content;
    const node = content as Record<string, unknown>;
    for (const [key, value] of Object.entries(node)) {
      if (typeof value !== 'string') this.set(value);
      else if (key === 'text') node.text = this.runs(value);
      else if (key === 'svg') node.svg = this.labels(value);
    }
    return content;
  }
}
