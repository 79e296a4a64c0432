import { chartSvg } from '@shared/document/chart-svg';
import type { Drawing } from '@shared/document/render';
import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { createRequire } from 'node:module';
import { beyondRoboto, ROBOTO } from './fonts';

// Its one-file build loads five times as fast as its modules.
const { init }: typeof import('echarts') = createRequire(import.meta.url)('echarts');

const drawn = new WeakMap<Drawing['option'], string>();

/** Drawn once, however many formats show it. */
export function svgOf(chart: Drawing): string {
  const svg = drawn.get(chart.option) ?? chartSvg(chart, init);
  drawn.set(chart.option, svg);
  return svg;
}

/** At about 200 dots an inch on the page. */
export async function pngOf(svg: string): Promise<Buffer> {
  const { Resvg } = await import('@resvg/resvg-js');
  // Searching the system's fonts is slow, and seldom needed.
  const font = {
    fontFiles: [ROBOTO.normal],
    defaultFontFamily: 'Roboto',
    loadSystemFonts: beyondRoboto(svg).length > 0,
  };
  return new Resvg(svg, { font, background: 'white', fitTo: { mode: 'zoom', value: 2 }, logLevel: 'off' })
    .render()
    .asPng();
}

/** In points. */
export const LOGO_BOX = { width: 132, height: 44 };

/** Redraws a logo as a PNG of one size, so that no writer meets a picture that it cannot read. */
export async function fittedLogo(logo: string): Promise<string> {
  if (/^data:image\/(png|jpeg);base64,[\w+/]+=*$/.test(logo)) {
    const { Resvg } = await import('@resvg/resvg-js');
    const size = `width="${4 * LOGO_BOX.width}" height="${4 * LOGO_BOX.height}"`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><image ${size} preserveAspectRatio="xMaxYMin" href="${logo}"/></svg>`;
    const picture = new Resvg(svg, { font: { loadSystemFonts: false }, logLevel: 'off' }).render();
    if (picture.pixels.some((byte) => byte > 0)) return `data:image/png;base64,${picture.asPng().toString('base64')}`;
  }
  throw new InputError({
    code: 'bad-logo',
    place: { key: 'report.logo' },
    cause: msg('report.logoUnreadable'),
    remedy: msg('report.logoRemedy'),
  });
}
