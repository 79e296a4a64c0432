import { PRINT } from '@shared/document/palette';
import { FOOT_MARGIN, MARGIN, PAGES, printed, type PrintedReport, type Report } from '@shared/document/printed';
import { LANGUAGES } from '@shared/text/catalogues';
import { msg, type Text } from '@shared/text/message';
import pdfmake from 'pdfmake';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces';
import { layOut, sectionTitle } from './pdf-blocks';
import { Typesetter } from './pdf-fonts';
import { LOGO_BOX } from './pictures';

const FONT_NOTICE = msg('report.someNamesUse');
const LONGEST_FOOTER = 90;

export async function typeset(report: PrintedReport): Promise<{ bytes: Uint8Array; pages: number; warning?: Text }> {
  const { title, subtitle, paper, logo, contentsAfter, language, say } = report;
  const type = new Typesetter();
  const heading: Content = {
    columns: [
      [
        { text: title, fontSize: 22, bold: true, lineHeight: 1 },
        { text: subtitle, color: PRINT.muted, margin: [0, 4, 0, 4] },
      ],
      ...(logo ? [{ image: logo, ...LOGO_BOX }] : []),
    ],
    columnGap: 12,
  };
  const sections = report.sections.map((one) => layOut(one.blocks, paper, sectionTitle(one.title, { tocItem: true })));
  if (contentsAfter !== undefined)
    sections.splice(contentsAfter, 0, [
      {
        stack: [sectionTitle(say(msg('report.contents'))), { toc: {}, fontSize: 9.5, lineHeight: 1 }],
        unbreakable: sections.length < 30,
      },
    ]);
  type.set([heading, sections]);
  const warning = type.lacksLetters ? FONT_NOTICE : undefined;
  const notice = layOut(warning ? [{ type: 'notice', tone: 'warning', text: say(warning) }] : [], paper);
  const footer = title.length > LONGEST_FOOTER ? `${title.slice(0, LONGEST_FOOTER)}…` : title;
  let pages = 0;
  const definition: TDocumentDefinitions = {
    info: { title, creator: 'Seatwise', producer: 'Seatwise' },
    language: LANGUAGES[language].tag,
    pageSize: { ...PAGES[paper] },
    pageMargins: [MARGIN, MARGIN, MARGIN, FOOT_MARGIN],
    defaultStyle: { font: 'Roboto', fontSize: 10, lineHeight: 1.2, color: PRINT.text },
    content: [heading, ...notice, ...sections.flat()],
    footer(page, count) {
      pages = count;
      return {
        columns: [
          type.set({ text: footer }),
          { text: say(msg('report.of', { page, count })), alignment: 'right', width: 60 },
        ],
        margin: [MARGIN, 20, MARGIN, 0],
        fontSize: 8,
        color: PRINT.muted,
      };
    },
  };
  const bytes = new Uint8Array(await pdfmake.createPdf(definition).getBuffer());
  return { bytes, pages, warning };
}

export async function renderPdf(report: Report): Promise<Uint8Array> {
  return (await typeset(printed(report))).bytes;
}
