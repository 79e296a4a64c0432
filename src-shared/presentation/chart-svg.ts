import { init } from 'echarts';
import type { Chart } from './blocks';
import { xmlSafe } from './markup';
import { PRINT } from './palette';
import { CHART_PIXELS } from './report/document';

export function chartSvg({ height, option }: Chart): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: CHART_PIXELS, height });
  try {
    chart.setOption(option(PRINT));
    return xmlSafe(chart.renderToSVGString());
  } finally {
    chart.dispose();
  }
}
