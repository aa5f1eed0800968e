import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { matchesSearch } from '../../../../shared/base/text.js';
import { useFleet } from '../model/fleet.js';
import { currentNotices, titleOf } from '../model/notices.js';
import { Dialog } from '../parts/dialog.js';
import { go, hrefOf, noticeHref, passageHref, portHref, vesselHref } from '../state/address.js';
import { useNowMs, useTable } from '../state/store.js';

const MAX_RESULTS = 9;

type Result = Record<'kind' | 'name' | 'href' | 'more', string>;

function result(kind: string, name: string, href: string, ...details: (string | undefined)[]): Result {
  return { kind, name, href, more: details.filter(Boolean).join(' · ') };
}

export function Search({ onClose }: { onClose: () => void }): ReactNode {
  const [fleet, nowMs, notices] = [useFleet(), useNowMs(), useTable('notices')];
  const [words, setWords] = useState('');
  const [place, setPlace] = useState(0);
  const isExact = ({ name }: { name: string }): number => Number(name.toLowerCase() === words.trim().toLowerCase());
  const results = [
    ...currentNotices(notices, fleet, nowMs).map((notice) =>
      result('Disruption', titleOf(notice, fleet, nowMs), noticeHref(notice), notice.reason),
    ),
    ...fleet.schedule.ports.map(({ code, name }) => result('Port', name, portHref(code), code)),
    ...fleet.schedule.passages.map(({ code, name }) => result('Passage', name, passageHref(code), code)),
    ...fleet.schedule.vessels.map(({ id, name, service, mmsi, imo }) =>
      result('Vessel', name, vesselHref(id), id, service, mmsi, imo),
    ),
    ...fleet.services.map((service) => result('Service', service, hrefOf('vessels', { service }))),
  ]
    .filter(({ name, more }) => matchesSearch(words, name, more))
    .sort((a, b) => isExact(b) - isExact(a))
    .slice(0, MAX_RESULTS);
  const q = words.trim();
  if (q) results.push(result('Cargo', `Lots that match “${q}”`, hrefOf('cargo', { q })));
  const chosen = Math.min(place, results.length - 1);

  function open(href: string): void {
    onClose();
    go(href);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step && event.key !== 'Enter') return;
    event.preventDefault();
    if (step) setPlace((chosen + step + results.length) % results.length);
    else open(results[chosen].href);
  }
  return (
    <Dialog label="Search" className="search" onClose={onClose}>
      <input
        role="combobox"
        aria-label="Search"
        aria-expanded
        aria-controls="results"
        aria-activedescendant={`result-${chosen}`}
        placeholder="Vessel, MMSI, port, passage, service, lot or customer"
        maxLength={200}
        value={words}
        onChange={(event) => (setWords(event.target.value), setPlace(0))}
        onKeyDown={onKeyDown}
      />
      <ul id="results" role="listbox" aria-label="Results">
        {results.map(({ kind, name, more, href }, index) => (
          <li
            key={href}
            id={`result-${index}`}
            role="option"
            aria-selected={index === chosen}
            onClick={() => open(href)}
          >
            <small>{kind}</small> <strong>{name}</strong> <span className="muted">{more}</span>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
