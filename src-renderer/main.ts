import { setLocale } from '@shared/text/locale';
import { call } from './host/call';
import { speak } from './host/words';
import '@fontsource-variable/inter';
import 'element-plus/dist/index.css';
import 'element-plus/theme-chalk/dark/css-vars.css';
import './styles/tokens.css';
import './styles/base.css';

// Screens take their words as they load. If this call fails, they will say why.
const chosen = await call('app.language', {}).catch(() => undefined);
if (chosen) {
  setLocale(chosen.locale);
  speak(chosen.language);
}
await import('./start');
