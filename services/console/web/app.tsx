import { type ReactNode, useEffect, useState } from 'react';
import { Alerts } from './pages/alerts.js';
import { Cargo } from './pages/cargo.js';
import { Declare } from './pages/declare.js';
import { Disruption } from './pages/disruption.js';
import { Disruptions } from './pages/disruptions.js';
import { Feeds } from './pages/feeds.js';
import { NotFound } from './pages/not-found.js';
import { Overview } from './pages/overview.js';
import { Port } from './pages/port.js';
import { Proposal } from './pages/proposal.js';
import { ActionRecord } from './pages/record.js';
import { Vessel } from './pages/vessel.js';
import { Vessels } from './pages/vessels.js';
import { Empty } from './parts/layout.js';
import { Boundary } from './shell/boundary.js';
import { Faults } from './shell/faults.js';
import { Confirmation, Toasts } from './shell/prompts.js';
import { Search } from './shell/search.js';
import { type Overlay, ShortcutList, useShortcuts } from './shell/shortcuts.js';
import { SignIn } from './shell/sign-in.js';
import { TopBar } from './shell/top-bar.js';
import { useAtom } from './state/atom.js';
import { connect } from './state/connection.js';
import { useRoute } from './state/route.js';
import { session } from './state/session.js';
import { forgetTables, useRow } from './state/store.js';
import { TimelinePatterns } from './timeline/timeline.js';

const PAGES = new Map<string, ReactNode>([
  ['', <Overview />],
  ['vessels', <Vessels />],
  ['vessel', <Vessel />],
  ['disruptions', <Disruptions />],
  ['disruption', <Disruption />],
  ['declare', <Declare />],
  ['proposal', <Proposal />],
  ['port', <Port />],
  ['cargo', <Cargo />],
  ['alerts', <Alerts />],
  ['record', <ActionRecord />],
  ['feeds', <Feeds />],
]);

function Console(): ReactNode {
  const { page, query } = useRoute();
  const loaded = Boolean(useRow('schedule', 'current'));
  const [overlay, setOverlay] = useState<Overlay>();
  useShortcuts(setOverlay);
  useEffect(() => {
    const disconnect = connect();
    return () => (disconnect(), forgetTables());
  }, []);
  return (
    <>
      <TopBar onSearch={() => setOverlay('search')} onHelp={() => setOverlay('help')} />
      <Faults />
      <main key={`${page} ${query.id} ${query.code}`}>
        <Boundary>{loaded ? (PAGES.get(page) ?? <NotFound />) : <Empty>Loading…</Empty>}</Boundary>
      </main>
      {overlay === 'search' && loaded && <Search onClose={() => setOverlay(undefined)} />}
      {overlay === 'help' && <ShortcutList onClose={() => setOverlay(undefined)} />}
      <Confirmation />
      <Toasts />
      <TimelinePatterns />
    </>
  );
}

export function App(): ReactNode {
  const current = useAtom(session);
  // If the server gave no answer about the session, the console says that it is cut off, and keeps asking.
  return current && !current.roles.includes('viewer') ? <SignIn user={current.user} /> : <Console />;
}
