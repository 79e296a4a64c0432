export interface Palette {
  font: string;
  text: string;
  muted: string;
  grid: string;
  surface: string;
  /** From Okabe and Ito's colours, which stay distinct under colour blindness. The first is the accent. */
  series: string[];
}

export const LIGHT: Palette = {
  font: 'Inter Variable, sans-serif',
  text: '#1b2430',
  muted: '#5a6675',
  grid: '#e2e6ec',
  surface: '#ffffff',
  series: ['#0b6aa8', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'],
};

/** For paper and for files, which cannot rely on the window's font. */
export const PRINT: Palette = { ...LIGHT, font: 'Roboto, Arial, sans-serif' };

export const DARK: Palette = {
  ...LIGHT,
  text: '#e6eaf0',
  muted: '#9aa7b6',
  grid: '#2f3946',
  surface: '#1b222c',
  series: ['#56b4e9', '#f08a3c', '#2fc79a', '#e09ac2', '#f0c24b', '#8f9df5'],
};
