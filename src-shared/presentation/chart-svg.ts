import type { init as Init } from 'echarts';
import type { Chart } from './blocks';
import { withSafeText } from './chart-text';
import { xmlSafe } from './markup';
import { PRINT } from './palette';
import { CHART_PIXELS } from './report/document';

/** `init` is ECharts' own, which the window and the workers load in different ways. */
export function chartSvg({ height, option }: Chart, init: typeof Init): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: CHART_PIXELS, height });
  try {
    chart.setOption(withSafeText(option(PRINT)));
    return xmlSafe(chart.renderToSVGString());
  } finally {
    chart.dispose();
  }
}
