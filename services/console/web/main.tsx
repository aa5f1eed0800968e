import { createRoot } from 'react-dom/client';
import { App } from './app.js';
import { theme } from './state/preferences.js';
import { refreshSession } from './state/session.js';
import './styles/index.css';

const applyTheme = (): void => void (document.documentElement.dataset.theme = theme.get());
applyTheme();
theme.subscribe(applyTheme);

// The chart draws its labels on a canvas, which does not wait for a font.
await Promise.allSettled([refreshSession(), document.fonts.load('1rem Inter')]);
createRoot(document.getElementById('console')!).render(<App />);
