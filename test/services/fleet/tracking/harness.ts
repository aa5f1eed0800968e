import { readFileSync } from 'node:fs';
import { Tracker } from '../../../../services/fleet/tracking/tracker.js';
import { hoursOf, isoOf, MS_PER_HOUR } from '../../../../shared/base/time.js';
import { fleetConfigSchema } from '../../../../shared/contracts/config/fleet.js';
import type { Alert } from '../../../../shared/contracts/events/outputs.js';
import { FLEET_JOURNAL, noticeKey } from '../../../../shared/contracts/state/fleet-state.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import { Network } from '../../../../shared/core/model/network.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { pointAlong, seaRoute } from '../../../../shared/geo/sea-route.js';
import type { Point } from '../../../../shared/geo/sphere.js';

const START_HOURS = hoursOf('2023-06-01T00:00:00+08:00');
const COAST = readFileSync(new URL('../../../../examples/china-coast.json', import.meta.url), 'utf8');

/** Times in these tests are hours since the paper's fleet began its voyages. */
export const at = (hours: number) => isoOf(START_HOURS + hours);
export const hourOf = (time?: string) => time && Math.round((hoursOf(time) - START_HOURS) * 100) / 100;
export const wallMs = (hours: number) => (START_HOURS + hours) * MS_PER_HOUR;

export function coast(change: (scenario) => unknown = () => {}) {
  const scenario = { ...JSON.parse(COAST), disruptions: [] };
  change(scenario);
  return new Network(parseScenario(scenario));
}

const PLAIN = coast();
export const place = (code: string): Point => ({ lat: PLAIN.port(`CN${code}`).lat, lon: PLAIN.port(`CN${code}`).lon });
export const east = ({ lat, lon }: Point, nmi: number) => ({
  lat,
  lon: lon + nmi / 60 / Math.cos((lat * Math.PI) / 180),
});

/**
 * A fleet in memory. Positions and reports are of Vessel E, which is due at Yantai (YNT) at hour 0, Shanghai (SHA) at
 * 72, Quanzhou (QZJ) at 144, Guangzhou (CAN) at 216, Qingdao (TAO) at 336 and Yantai at 384, each for 24 h, at 12 kn.
 */
export function fleetOf({
  network = PLAIN,
  mode = 'event',
  startHours = 0,
  state = FLEET_JOURNAL.create(),
  plans = {},
} = {}) {
  const outbox: Message[] = [];
  const causes: string[] = [];
  const fleet = new Tracker({
    state,
    outbox,
    config: fleetConfigSchema.parse({}),
    mode: mode as never,
    network,
    scheduleVersion: 1,
    wallMs: wallMs(startHours),
    planOf: (id) => plans[id],
    onCause: ({ summary }) => causes.push(summary),
  });
  fleet.tick(wallMs(startHours));
  let [count, actions] = [0, 0];
  const offer = (kind, hours: number, payload: object) =>
    fleet.offer(kind, { at: at(hours), ...payload }, { eventId: `event-${++count}` }, wallMs(hours));
  const fix = (hours: number, { lat, lon }: Point, more = {}) =>
    offer('position', hours, { mmsi: '413900005', lat, lon, ...more });
  return {
    fleet,
    state,
    causes,
    fix,
    notify: (hours: number, status: string, more = {}) =>
      offer('port', hours, { id: 'n', port: 'CNSHA', status, ...more }),
    report: (hours: number, event: string, more = {}) => offer('vessel', hours, { vessel: 'E', event, ...more }),
    act: (action: object) =>
      fleet.act({ id: `action-${++actions}`, by: 'Ann', ...action } as never, { eventId: `action-${actions}` }, 0),
    /** Moves the event clock, by way of a notice that concerns nothing. */
    pass: (hours: number) => offer('port', hours, { id: 'none', port: 'CNDDG', status: 'open', onlyThisNotice: true }),
    lie(from: number, until: number, point: Point, more = {}) {
      for (let hours = from; hours <= until; hours += 0.25) fix(hours, point, more);
    },
    /** Sails by sea, for `hours` or until it is there. Returns the time and place of the last fix. */
    sail(from: number, start: Point, end: Point, knots: number, { hours = Infinity, ...more } = {}) {
      const route = seaRoute(start, end)!;
      const wholeHours = Math.ceil((4 * route.nmi) / knots) / 4;
      for (let sailed = 0.25; ; sailed += 0.25) {
        const point = pointAlong(route, sailed / wholeHours);
        fix(from + sailed, point, more);
        if (sailed >= Math.min(hours, wholeHours)) return { hours: from + sailed, point };
      }
    },
    notice(id = 'n', port = 'CNSHA') {
      const notice = state.notices.get(noticeKey(port, id));
      return notice && { ...notice, from: hourOf(notice.from), until: hourOf(notice.until) };
    },
    /** Each as `[call or port, arrival, berth, departure]`, with `?` after a presumed one. */
    visits: (vessel = 'E') =>
      (state.voyages.get(vessel)?.visits ?? []).map(({ call, port, presumed, arrival, berth, departure }) => [
        `${call ?? port}${presumed ? '?' : ''}`,
        ...[arrival, berth, departure].filter(Boolean).map(hourOf),
      ]),
    alerts: () =>
      outbox
        .filter(({ subject }) => subject.startsWith('fairlead.out.alert.'))
        .map(({ payload }) => payload as Alert)
        .map(({ kind, state }) => `${kind} ${state}`),
  };
}
