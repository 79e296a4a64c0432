import { PRINT } from '@shared/document/palette';
import { BorderStyle, ShadingType, type IParagraphStyleOptions, type IStylesOptions } from 'docx';
import { ACCENT, NOTICE_COLOURS } from './style';

/** Word measures in twentieths of a point. */
export const twips = (points: number): number => Math.round(20 * points);
export const hex = (colour: string): string => colour.slice(1).toUpperCase();

/** Without the rule, some readers take the height as fixed, and crop pictures to it. */
export const SINGLE = { line: 240, lineRule: 'auto' } as const;

const gaps = (before: number, after: number): object => ({ before: twips(before), after: twips(after) });
const type = (points: number, colour = PRINT.text, bold = false): object => ({
  font: 'Arial',
  size: 2 * points,
  color: hex(colour),
  bold,
});

function heading(points: number, before: number, outlineLevel: number, colour?: string): object {
  return { run: type(points, colour, true), paragraph: { spacing: gaps(before, 4), keepNext: true, outlineLevel } };
}

function style(name: string, run: object, paragraph: IParagraphStyleOptions['paragraph'] = {}): IParagraphStyleOptions {
  return { id: name.replaceAll(' ', ''), name, basedOn: 'Normal', quickFormat: true, run, paragraph };
}

function ruledOff(edge: string, fill?: string): IParagraphStyleOptions['paragraph'] {
  return {
    border: { left: { style: BorderStyle.SINGLE, size: 16, color: hex(edge), space: 6 } },
    shading: fill === undefined ? undefined : { type: ShadingType.CLEAR, fill: hex(fill) },
    indent: { left: twips(8) },
    spacing: gaps(2, 6),
    keepLines: true,
  };
}

/** Named styles, so that an editor can restyle the whole report at once. */
export const STYLES: IStylesOptions = {
  default: {
    document: {
      run: { ...type(10), language: { value: 'en-GB' } },
      paragraph: { spacing: { ...gaps(0, 6), ...SINGLE, line: 264 } },
    },
    title: { run: type(22, PRINT.text, true), paragraph: { spacing: gaps(0, 2) } },
    heading1: heading(15, 16, 0, ACCENT),
    heading2: heading(12, 10, 1),
    heading3: heading(10.5, 10, 2),
    listParagraph: { paragraph: { spacing: gaps(0, 3) } },
  },
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true },
    style('Subtitle', type(10, PRINT.muted)),
    style('TOC Heading', type(15, ACCENT, true), { spacing: gaps(16, 4), keepNext: true }),
    { id: 'TOC1', name: 'toc 1', basedOn: 'Normal', paragraph: { spacing: gaps(0, 2) } },
    style('Lead', type(11.5)),
    style('Note', type(8.5, PRINT.muted), { spacing: gaps(3, 6) }),
    style('Commentary', {}, ruledOff(PRINT.grid)),
    style('Warning', type(9), ruledOff(NOTICE_COLOURS.warning.edge, NOTICE_COLOURS.warning.fill)),
    style('Notice', type(9), ruledOff(NOTICE_COLOURS.info.edge, NOTICE_COLOURS.info.fill)),
    style('Caption', type(10, PRINT.text, true), { spacing: gaps(10, 4), keepNext: true }),
    style('Table Text', type(8.5), { spacing: { ...gaps(2, 2), ...SINGLE } }),
    style('Key Figure', type(16, PRINT.text, true), { spacing: gaps(0, 0) }),
  ],
};
