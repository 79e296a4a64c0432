import { PRINT } from '@shared/document/palette';
import { captionOf, type Captioned, type Printed, type PrintedReport } from '@shared/document/printed';
import { escaped } from '@shared/text/markup';
import { msg } from '@shared/text/message';
import { LOGO_BOX, svgOf } from './pictures';
import { ACCENT, NOTICE_COLOURS } from './style';

/** The file runs nothing and fetches nothing, wherever it is opened. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const STYLE = `
body { max-width: 760px; margin: 0 auto; padding: 32px 20px; background: white; color: ${PRINT.text};
  font: 15px/1.5 ${PRINT.font}; overflow-wrap: break-word; print-color-adjust: exact; }
header { display: flex; justify-content: space-between; align-items: start; gap: 16px; }
h1 { margin: 0; font-size: 30px; line-height: 1.2; }
h2 { margin: 1.6em 0 0.4em; color: ${ACCENT}; font-size: 21px; }
h3, h4 { margin: 1.2em 0 0.3em; }
h2, h3, h4, caption { break-after: avoid; }
p, ul, ol, figure, dl { margin: 0 0 0.7em; }
a { color: ${ACCENT}; }
.lead { font-size: 17px; }
.muted, dt, th { color: ${PRINT.muted}; font-size: 13px; }
.comment, .warning, .info { padding: 6px 12px; border-left: 3px solid ${PRINT.grid}; }
${Object.entries(NOTICE_COLOURS)
  .map(([tone, { edge, fill }]) => `.${tone} { border-color: ${edge}; background: ${fill}; font-size: 14px; }`)
  .join('\n')}
dl { display: flex; flex-wrap: wrap; gap: 12px; }
dl > div { flex: 1; }
dd { margin: 0; }
dd b { font-size: 22px; }
figure, tr, dl, .warning, .info { break-inside: avoid; }
figcaption, caption { margin: 1em 0 0.4em; font-weight: bold; font-size: 15px; text-align: left; }
caption p { margin: 0; font-weight: normal; }
svg { width: 100%; height: auto; }
.scroll { margin-bottom: 0.7em; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 3px 0 3px 12px; border-bottom: 1px solid ${PRINT.grid}; text-align: left; vertical-align: top; }
th { border-color: ${PRINT.muted}; vertical-align: bottom; }
tr > :first-child { padding-left: 0; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.long { overflow-wrap: anywhere; }
@media print { body { max-width: none; padding: 0; } .scroll { overflow: visible; } }`;

/** Every text from the report enters the page through here. */
function element(tag: string, text: string, className?: string): string {
  return `<${tag}${className ? ` class="${className}"` : ''}>${escaped(text)}</${tag}>`;
}

function drawCaptioned(block: Captioned): string {
  const note = block.note ? element('p', block.note, 'muted') : '';
  if (block.type === 'chart') {
    const picture = `<div role="img" aria-label="${escaped(block.title)}">${svgOf(block)}</div>`;
    return `<figure>${element('figcaption', captionOf(block))}${picture}${note}</figure>`;
  }
  const kind = (text: string, at: number): string | undefined =>
    block.columns[at].numeric ? 'number' : /\S{30}/.test(text) ? 'long' : undefined;
  const row = (tag: string, texts: string[]): string =>
    `<tr>${texts.map((text, at) => element(tag, text, kind(text, at))).join(' ')}</tr>\n`;
  const head = row(
    'th',
    block.columns.map(({ label }) => label),
  );
  const body = block.rows.map((texts) => row('td', texts)).join('');
  const caption = `<caption>${escaped(captionOf(block))}${note}</caption>`;
  return `<div class="scroll"><table>${caption}<thead>${head}</thead><tbody>${body}</tbody></table></div>`;
}

function draw(block: Printed): string {
  switch (block.type) {
    case 'heading':
      return element(block.minor ? 'h4' : 'h3', block.text);
    case 'paragraph':
    case 'notice':
      return element('p', block.text, block.tone);
    case 'list':
      return `<ul>${block.items.map((item) => element('li', item)).join('\n')}</ul>`;
    case 'figures': {
      const figures = block.figures.map(
        ({ label, value, detail = '' }) =>
          `<div>${element('dt', label)}<dd>${element('b', value)}</dd>${element('dd', detail, 'muted')}</div>`,
      );
      return `<dl>${figures.join('\n')}</dl>`;
    }
    default:
      return drawCaptioned(block);
  }
}

/** One file, with its pictures and style inside it. */
export function renderHtml({
  title,
  subtitle,
  paper,
  logo,
  sections,
  contentsAfter,
  language,
  say,
}: PrintedReport): Uint8Array {
  const parts = sections.map(
    (one, at) =>
      `<section id="section-${at + 1}">${element('h2', one.title)}\n${one.blocks.map(draw).join('\n')}</section>`,
  );
  const links = sections.map((one, at) => `<li><a href="#section-${at + 1}">${escaped(one.title)}</a></li>`);
  if (contentsAfter !== undefined)
    parts.splice(
      contentsAfter,
      0,
      `<nav>${element('h2', say(msg('report.contents')))}<ol>${links.join('\n')}</ol></nav>`,
    );
  const pages = `@page { size: ${paper}; margin: 18mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Arial; } }`;
  const picture = logo
    ? `<img src="${escaped(logo)}" alt="${escaped(say(msg('report.logo')))}" width="${1.5 * LOGO_BOX.width}">`
    : '';
  return new TextEncoder().encode(`<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element('title', title)}
<style>${STYLE}\n${pages}</style>
</head>
<body>
<header><div>${element('h1', title)}${element('p', subtitle, 'muted')}</div>${picture}</header>
<main>
${parts.join('\n')}
</main>
</body>
</html>
`);
}
