import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/layout.css';
import { mount } from 'svelte';
import { followServer } from './api/live.svelte.ts';
import App from './shell/App.svelte';
import { applyTheme } from './ui/theme.ts';

applyTheme();
followServer();
mount(App, { target: document.body });
