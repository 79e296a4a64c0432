import { FOOT_MARGIN, MARGIN, PAGES, textWidth, type PrintedReport } from '@shared/document/printed';
import { xmlSafe } from '@shared/text/markup';
import { msg } from '@shared/text/message';
import {
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  Tab,
  TableOfContents,
  TextRun,
  type FileChild,
  type IXmlableObject,
  type PageNumberEstimator,
} from 'docx';
import { estimatePageNumbers } from 'docx/layout';
import { LOGO_BOX } from './pictures';
import { drawBlock, pixels, textParagraph } from './word-blocks';
import { SINGLE, STYLES, twips } from './word-styles';

const ROWS_LAID_OUT = 40;

function logoParagraph(logo: string, name: string): Paragraph {
  const data = Buffer.from(logo.slice(logo.indexOf(',') + 1), 'base64');
  const picture = new ImageRun({
    type: 'png',
    data,
    transformation: pixels(LOGO_BOX),
    altText: { name, description: name },
  });
  return new Paragraph({ children: [picture], alignment: 'right', spacing: { after: 0, ...SINGLE } });
}

/** Lays out only as far as the last heading, since a table of every school usually follows it and is slow. */
const pagesOfHeadings: PageNumberEstimator = (body, context) => {
  const parts: IXmlableObject[] = body['w:body'];
  const last = parts.findLastIndex((part) => 'w:p' in part && JSON.stringify(part).includes('"Heading1"'));
  const cut = (rows: IXmlableObject[]): IXmlableObject => ({ 'w:tbl': rows.slice(0, ROWS_LAID_OUT) });
  const start = parts.map((part, at) => (at > last && 'w:tbl' in part ? cut(part['w:tbl']) : part));
  return { bookmarks: estimatePageNumbers({ 'w:body': start }, context).bookmarks };
};

export async function renderWord({
  subtitle,
  paper,
  logo,
  sections,
  contentsAfter,
  say,
  ...report
}: PrintedReport): Promise<Uint8Array> {
  const title = xmlSafe(report.title);
  const parts: FileChild[][] = [];
  for (const { title: heading, blocks } of sections) {
    const part: FileChild[] = [textParagraph(heading, { heading: HeadingLevel.HEADING_1 })];
    for (const [at, block] of blocks.entries()) part.push(...(await drawBlock(block, paper, blocks[at + 1])));
    parts.push(part);
  }
  if (contentsAfter !== undefined) {
    const heading = say(msg('report.contents'));
    const contents = new TableOfContents(heading, { hyperlink: true, headingStyleRange: '1-1' });
    parts.splice(contentsAfter, 0, [textParagraph(heading, { style: 'TOCHeading' }), contents]);
  }
  const footer = new Paragraph({
    style: 'Note',
    tabStops: [{ type: 'right', position: twips(textWidth(paper)) }],
    children: [new TextRun(title), new TextRun({ children: [new Tab(), PageNumber.CURRENT] })],
  });
  const side = twips(MARGIN);
  const page = {
    size: { width: twips(PAGES[paper].width), height: twips(PAGES[paper].height) },
    margin: { top: side, left: side, right: side, bottom: twips(FOOT_MARGIN), footer: twips(24) },
  };
  const children = [
    ...(logo ? [logoParagraph(logo, say(msg('report.logo')))] : []),
    textParagraph(title, { heading: HeadingLevel.TITLE }),
    textParagraph(subtitle, { style: 'Subtitle' }),
    ...parts.flat(),
  ];
  const document = new Document({
    title,
    creator: 'Seatwise',
    lastModifiedBy: 'Seatwise',
    styles: STYLES,
    pageNumbers: contentsAfter === undefined ? undefined : pagesOfHeadings,
    sections: [{ properties: { page }, footers: { default: new Footer({ children: [footer] }) }, children }],
  });
  return new Uint8Array(await Packer.toBuffer(document));
}
