import { remembered } from './remembered.ts';

export const themeNames = { system: 'Like this device', dark: 'Dark', light: 'Light' };
export const theme = remembered('theme', themeNames, 'system');

export function applyTheme(): void {
  document.documentElement.dataset.theme = theme.get();
}
