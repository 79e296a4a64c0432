import type { Chart, TableData } from '@shared/document/blocks';
import { chartSvg } from '@shared/document/chart-svg';
import { PRINT } from '@shared/document/palette';
import { CHART_PIXELS } from '@shared/document/printed';
import { drawingWith, renderTableWith, type Drawing } from '@shared/document/render';
import { FORMULA_START, plainRows, spreadsheetText } from '@shared/document/sheets';
import { escaped } from '@shared/text/markup';
import { msg } from '@shared/text/message';
import { inEnglish, Printer } from '@shared/text/printer';
import { init } from 'echarts';
import { ElMessage } from 'element-plus';
import { call } from '../host/call';
import { save } from '../host/feedback';
import { printer, tr } from '../host/words';
import { pngOf } from './pictures';

/** By label. What leaves the window is rounded as the report is, unless `exact` figures are asked for. */
export type Actions = Record<string, (exact: boolean) => Promise<void>>;

const [TITLE_HEIGHT, PAD] = [36, 12];

async function printerFor(exact: boolean): Promise<Printer> {
  return exact ? printer : new Printer(printer.voice, await call('report.privacy', {}));
}

async function copy(title: string, exact: boolean, contents: Record<string, string | Promise<Blob>>): Promise<void> {
  await call('project.exported', { what: inEnglish(msg('window.components.copied', { title })), exact });
  await navigator.clipboard.write([new ClipboardItem(contents)]);
  ElMessage({ type: 'success', message: tr('window.components.copied2'), grouping: true });
}

async function copyTable(title: string, table: TableData, exact: boolean): Promise<void> {
  const data = renderTableWith(await printerFor(exact), table);
  // A word processor takes the HTML, and a spreadsheet either. Neither may find a formula in a name.
  const cell = (tag: string, text: string, numeric?: boolean): string =>
    numeric
      ? `<${tag} align="right">${escaped(text.replace(/^−(?=[\d.,'’\u00a0]+%?$)/, '-'))}</${tag}>`
      : `<${tag} align="left" style='mso-number-format:"\\@"'>${escaped(FORMULA_START.test(text) ? `'${text}` : text)}</${tag}>`;
  const header = data.columns.map(({ label }) => cell('th', label));
  const rows = data.rows.map((row) =>
    row.map((text, at) => cell('td', text, data.columns[at].numeric && !/^[=@]/.test(text))),
  );
  return copy(title, exact, {
    'text/html': `<table>${[header, ...rows].map((cells) => `<tr>${cells.join('')}</tr>`).join('')}</table>`,
    'text/plain': spreadsheetText(plainRows(data.sheet()), '\t'),
  });
}

export function tableActions(title: string, data: () => TableData): Actions {
  const saveAs = (format: 'xlsx' | 'csv') => (exact: boolean) =>
    call('report.table', { title, data: data(), format, exact, language: printer.voice.language }).then(save);
  return {
    [tr('window.components.copyTable')]: (exact) => copyTable(title, data(), exact),
    [tr('window.components.saveAs', { format: 'Excel' })]: saveAs('xlsx'),
    [tr('window.components.saveAs', { format: 'CSV' })]: saveAs('csv'),
  };
}

/** On white and under its title, whatever the window's theme. */
function standalone(title: string, chart: Drawing): string {
  const size = `width="${CHART_PIXELS + 2 * PAD}" height="${TITLE_HEIGHT + chart.height + PAD}"`;
  const type = `font-family="${PRINT.font}" font-size="${Math.min(14, (1.8 * CHART_PIXELS) / title.length)}" font-weight="bold"`;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect ${size} fill="white"/>` +
    `<text x="${PAD}" y="24" ${type} fill="${PRINT.text}">${escaped(title)}</text>` +
    `<g transform="translate(${PAD} ${TITLE_HEIGHT})">${chartSvg(chart, init)}</g></svg>`
  );
}

export function chartActions(title: string, chart: Chart): Actions {
  const svg = async (exact: boolean): Promise<Blob> =>
    new Blob([standalone(title, drawingWith(await printerFor(exact), chart))], { type: 'image/svg+xml' });
  const png = async (exact: boolean): Promise<Blob> => pngOf(await svg(exact), () => 2);
  const saveAs = (extension: string, draw: typeof svg) => async (exact: boolean) => {
    const name = `${title}.${extension}`;
    const bytes = new Uint8Array(await (await draw(exact)).arrayBuffer());
    await call('project.exported', { what: name, exact });
    save({ name, bytes });
  };
  return {
    [tr('window.components.copyPicture')]: (exact) => copy(title, exact, { 'image/png': png(exact) }),
    [tr('window.components.saveAs', { format: 'PNG' })]: saveAs('png', png),
    [tr('window.components.saveAs', { format: 'SVG' })]: saveAs('svg', svg),
    ...(chart.data && tableActions(title, chart.data)),
  };
}
