import type { init as Init } from 'echarts';
import { xmlSafe } from '../text/markup';
import { withSafeText } from './chart-text';
import { PRINT } from './palette';
import { CHART_PIXELS } from './printed';
import type { Drawing } from './render';

/** `init` is ECharts' own, which the window and the workers load in different ways. */
export function chartSvg({ height, option }: Drawing, init: typeof Init): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: CHART_PIXELS, height });
  try {
    chart.setOption(withSafeText(option(PRINT)));
    return xmlSafe(chart.renderToSVGString());
  } finally {
    chart.dispose();
  }
}
