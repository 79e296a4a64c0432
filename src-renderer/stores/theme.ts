import { DARK, LIGHT } from '@shared/document/palette';
import { shallowRef } from 'vue';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');

/** Chart colours, following the system's light or dark setting. */
export const palette = shallowRef(LIGHT);

function apply(): void {
  palette.value = prefersDark.matches ? DARK : LIGHT;
  document.documentElement.classList.toggle('dark', prefersDark.matches);
}

apply();
prefersDark.addEventListener('change', apply);
