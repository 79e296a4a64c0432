import type { Language } from '@shared/text/catalogues';
import ElementPlus from 'element-plus';
import english from 'element-plus/es/locale/lang/en';
import spanish from 'element-plus/es/locale/lang/es';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { onShortcut } from './host/commands';
import { showError } from './host/feedback';
import { printer } from './host/words';
import { acceptDrops } from './shell/drops';
import { guardLeaving } from './shell/leaving';
import { announceLimits } from './shell/number-limits';

const CONTROLS: Record<Language, typeof english> = { en: english, es: spanish };

const app = createApp(App).use(createPinia()).use(ElementPlus, { locale: CONTROLS[printer.voice.language] });
// A failed action that no screen explains in place still tells the analyst.
app.config.errorHandler = showError;
window.addEventListener('keydown', onShortcut);
acceptDrops();
guardLeaving();
announceLimits();
app.mount('#app');
