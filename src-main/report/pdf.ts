import type { Report } from '@shared/presentation/report';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import pdfmake from 'pdfmake';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces';
import { drawBlocks, MARGIN, PRINT } from './pdf-blocks';

const fontFolder = join(dirname(createRequire(import.meta.url).resolve('pdfmake/package.json')), 'fonts', 'Roboto');
const font = (style: string): string => join(fontFolder, `Roboto-${style}.ttf`);

pdfmake.setFonts({
  Roboto: { normal: font('Regular'), bold: font('Medium'), italics: font('Italic'), bolditalics: font('MediumItalic') },
});
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => path.startsWith(fontFolder));

const UNPRINTABLE = /(?![\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}])\p{L}/u;
const FONT_NOTICE =
  "Some names use letters that this report's font lacks, and they print as boxes. The window and results.json show them.";

export async function renderPdf({ title, subtitle, sections }: Report): Promise<Uint8Array> {
  const lacksLetters = UNPRINTABLE.test(title + JSON.stringify(sections));
  const content: Content[] = [
    { text: title, fontSize: 22, bold: true },
    { text: subtitle, color: PRINT.muted, margin: [0, 2, 0, 4] },
    ...drawBlocks(lacksLetters ? [{ type: 'notice', tone: 'warning', text: FONT_NOTICE }] : []),
    ...sections.flatMap((section) => drawBlocks(section.blocks, section.title)),
  ];
  const definition: TDocumentDefinitions = {
    info: { title, creator: 'Seatwise', producer: 'Seatwise' },
    language: 'en-GB',
    pageSize: 'A4',
    pageMargins: [MARGIN, MARGIN, MARGIN, MARGIN + 8],
    defaultStyle: { font: 'Roboto', fontSize: 10, lineHeight: 1.2, color: PRINT.text },
    content,
    footer: (page, pages) => ({
      columns: [{ text: title }, { text: `${page} of ${pages}`, alignment: 'right', width: 60 }],
      margin: [MARGIN, 20, MARGIN, 0],
      fontSize: 8,
      color: PRINT.muted,
    }),
  };
  return new Uint8Array(await pdfmake.createPdf(definition).getBuffer());
}
