import ElementPlus from 'element-plus';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { showError } from './host/feedback';
import { onShortcut } from './host/commands';
import { acceptDrops } from './shell/drops';
import { guardLeaving } from './shell/leaving';
import { announceLimits } from './shell/number-limits';
import '@fontsource-variable/inter';
import 'element-plus/dist/index.css';
import 'element-plus/theme-chalk/dark/css-vars.css';
import './styles/tokens.css';
import './styles/base.css';

const app = createApp(App).use(createPinia()).use(ElementPlus);
// A failed action that no screen explains in place still tells the analyst.
app.config.errorHandler = showError;
window.addEventListener('keydown', onShortcut);
acceptDrops();
guardLeaving();
announceLimits();
app.mount('#app');
