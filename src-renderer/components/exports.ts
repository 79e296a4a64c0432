import type { Chart, TableData } from '@shared/document/blocks';
import { chartSvg } from '@shared/document/chart-svg';
import { FORMULA_START, plainRows, spreadsheetText } from '@shared/document/numbers';
import { PRINT } from '@shared/document/palette';
import { CHART_PIXELS } from '@shared/document/printed';
import { escaped } from '@shared/text/markup';
import { init } from 'echarts';
import { ElMessage } from 'element-plus';
import { call } from '../host/call';
import { save } from '../host/feedback';
import { pngOf } from './pictures';

/** By label. */
export type Actions = Record<string, () => Promise<void>>;

const [TITLE_HEIGHT, PAD] = [36, 12];

async function copy(title: string, contents: Record<string, string | Promise<Blob>>): Promise<void> {
  await navigator.clipboard.write([new ClipboardItem(contents)]);
  await call('project.exported', { what: `${title}, copied` });
  ElMessage({ type: 'success', message: 'Copied', grouping: true });
}

function copyTable(title: string, data: TableData): Promise<void> {
  // A word processor takes the HTML, and a spreadsheet either. Neither may find a formula in a name.
  const cell = (tag: string, text: string, numeric?: boolean): string =>
    numeric
      ? `<${tag} align="right">${escaped(text.replace(/^−(?=[\d.,'’\u00a0]+%?$)/, '-'))}</${tag}>`
      : `<${tag} align="left" style='mso-number-format:"\\@"'>${escaped(FORMULA_START.test(text) ? `'${text}` : text)}</${tag}>`;
  const header = data.columns.map(({ label }) => cell('th', label));
  const rows = data.rows.map((row) =>
    row.map((text, at) => cell('td', text, data.columns[at].numeric && !/^[=@]/.test(text))),
  );
  return copy(title, {
    'text/html': `<table>${[header, ...rows].map((cells) => `<tr>${cells.join('')}</tr>`).join('')}</table>`,
    'text/plain': spreadsheetText(plainRows(data), '\t'),
  });
}

export function tableActions(title: string, data: () => TableData): Actions {
  return {
    'Copy the table': () => copyTable(title, data()),
    'Save as Excel': () => call('report.table', { title, data: data(), format: 'xlsx' }).then(save),
    'Save as CSV': () => call('report.table', { title, data: data(), format: 'csv' }).then(save),
  };
}

/** On white and under its title, whatever the window's theme. */
function standalone(title: string, chart: Chart): string {
  const size = `width="${CHART_PIXELS + 2 * PAD}" height="${TITLE_HEIGHT + chart.height + PAD}"`;
  const type = `font-family="${PRINT.font}" font-size="${Math.min(14, (1.8 * CHART_PIXELS) / title.length)}" font-weight="bold"`;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect ${size} fill="white"/>` +
    `<text x="${PAD}" y="24" ${type} fill="${PRINT.text}">${escaped(title)}</text>` +
    `<g transform="translate(${PAD} ${TITLE_HEIGHT})">${chartSvg(chart, init)}</g></svg>`
  );
}

export function chartActions(title: string, chart: Chart): Actions {
  const svg = (): Blob => new Blob([standalone(title, chart)], { type: 'image/svg+xml' });
  const png = (): Promise<Blob> => pngOf(svg(), () => 2);
  async function saveAs(extension: string, picture: Blob): Promise<void> {
    const name = `${title}.${extension}`;
    await call('project.exported', { what: name });
    save({ name, bytes: new Uint8Array(await picture.arrayBuffer()) });
  }
  return {
    'Copy the picture': () => copy(title, { 'image/png': png() }),
    'Save as PNG': async () => saveAs('png', await png()),
    'Save as SVG': () => saveAs('svg', svg()),
    ...(chart.data && tableActions(title, chart.data)),
  };
}
