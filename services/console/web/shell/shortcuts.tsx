import { type ReactNode, useEffect } from 'react';
import { Dialog } from '../parts/dialog.js';
import { toggleTheme, toggleTimeMode } from '../state/preferences.js';
import { go, hrefOf } from '../state/address.js';
import { SECTIONS } from './sections.js';

export type Overlay = 'search' | 'help';

/** None of them changes a plan, so a stray key does no harm. */
const KEYS: { key: string; name: string; run: (show: (overlay: Overlay) => void) => void }[] = [
  { key: '/', name: 'Search', run: (show) => show('search') },
  { key: 'n', name: 'Declare a disruption, or try one', run: () => go(hrefOf('declare')) },
  { key: 'u', name: 'Port time or UTC', run: toggleTimeMode },
  { key: 't', name: 'Light or dark', run: toggleTheme },
  { key: '?', name: 'This list', run: (show) => show('help') },
];

export function useShortcuts(show: (overlay: Overlay) => void): void {
  useEffect(() => {
    let previous = '';
    function onKeyDown(event: KeyboardEvent): void {
      const typing = event.target instanceof Element && event.target.closest('input, select, textarea, dialog');
      if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
      const section = previous === 'g' ? SECTIONS.find(({ key }) => key === event.key) : undefined;
      const shortcut = KEYS.find(({ key }) => key === event.key);
      previous = event.key;
      if (section ?? shortcut) event.preventDefault();
      if (section) go(hrefOf(section.page));
      else shortcut?.run(show);
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [show]);
}

export function ShortcutList({ onClose }: { onClose: () => void }): ReactNode {
  const entries = [
    ...KEYS.map(({ key, name }) => ({ keys: [key], name })),
    ...SECTIONS.map(({ key, name }) => ({ keys: ['g', key], name: `Go to ${name}` })),
    { keys: ['←', '↑', '↓', '→'], name: 'Pan the chart' },
    { keys: ['+', '-', '0'], name: 'Zoom the chart in, out, or to fit' },
  ];
  return (
    <Dialog label="Keyboard shortcuts" onClose={onClose}>
      <h2>Keyboard shortcuts</h2>
      <ul className="shortcuts">
        {entries.map(({ keys, name }) => (
          <li key={name} className="spread">
            {name}{' '}
            <span className="tags">
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </span>
          </li>
        ))}
      </ul>
      <div className="tools">
        <button type="button" onClick={onClose}>
          Close
        </button>
      </div>
    </Dialog>
  );
}
