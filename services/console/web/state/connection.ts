import type { Update } from '../../view/protocol.js';
import { Atom } from './atom.js';
import { refreshSession, session } from './session.js';
import { applyUpdate } from './store.js';

/** The server sends something every two seconds. A dead link gives no error, only silence. */
const SILENCE_MS = 9000;
const RETRY_MS = 2000;

export const connection = new Atom<'connecting' | 'live' | 'lost'>('connecting');

/** A wall screen stays open through upgrades, and an old page may not understand a new server. */
async function reloadIfReplaced(): Promise<void> {
  const ownScript = document.querySelector('script[src]')!.getAttribute('src')!;
  const html = await fetch('.')
    .then((response) => (response.ok ? response.text() : undefined))
    .catch(() => undefined);
  if (html && !html.includes(ownScript)) location.reload();
}

/** Keeps the tables current until the function that it returns is called. */
export function connect(): () => void {
  let source: EventSource | undefined;
  let timer: number | undefined;

  function close(): void {
    source?.close();
    clearTimeout(timer);
  }

  function retry(afterMs: number, lost: boolean): void {
    close();
    timer = window.setTimeout(open, afterMs);
    if (!lost) return;
    connection.set('lost');
    // An EventSource does not say why it failed, and the cause may be a session that has ended.
    void refreshSession();
  }

  function watchForSilence(): void {
    clearTimeout(timer);
    timer = window.setTimeout(() => retry(0, true), SILENCE_MS);
  }

  function open(): void {
    const openedMs = performance.now();
    let heard = false;
    source = new EventSource('view/updates');
    source.onmessage = ({ data }: MessageEvent<string>) => {
      if (!heard && (connection.get() === 'lost' || !session.get())) void refreshSession();
      if (!heard && connection.get() === 'lost') void reloadIfReplaced();
      heard = true;
      applyUpdate(JSON.parse(data) as Update);
      connection.set('live');
      watchForSilence();
    };
    // The server ends each stream after a while, so the first break of a working one is not yet a loss.
    source.onerror = () => (heard && performance.now() - openedMs > RETRY_MS ? retry(0, false) : retry(RETRY_MS, true));
    watchForSilence();
  }

  // A browser allows six connections to a server, so tabs that nobody looks at give theirs up.
  function followVisibility(): void {
    close();
    if (connection.get() === 'live') connection.set('connecting');
    if (!document.hidden) open();
  }

  followVisibility();
  document.addEventListener('visibilitychange', followVisibility);
  return () => {
    document.removeEventListener('visibilitychange', followVisibility);
    close();
  };
}
