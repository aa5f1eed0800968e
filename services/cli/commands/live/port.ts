import { randomUUID } from 'node:crypto';
import { userInfo } from 'node:os';
import { Argument } from '@commander-js/extra-typings';
import { DateTime } from 'luxon';
import { InputError } from '../../../../shared/base/errors.js';
import { localTime } from '../../../../shared/base/local-time.js';
import { oneLine } from '../../../../shared/base/text.js';
import { hoursOf, isoOf } from '../../../../shared/base/time.js';
import { parseOrRefuse } from '../../../../shared/base/validation.js';
import { type PortEvent, portEventSchema } from '../../../../shared/contracts/events/inputs.js';
import { subjects } from '../../../../shared/contracts/events/subjects.js';
import { nowHoursOf } from '../../../../shared/contracts/state/clock.js';
import { FLEET_JOURNAL, type FleetState, noticeKey } from '../../../../shared/contracts/state/fleet-state.js';
import { networkOf, SCHEDULE_JOURNAL } from '../../../../shared/contracts/state/schedule-state.js';
import type { Network, Port } from '../../../../shared/core/model/network.js';
import type { Bus } from '../../../../shared/platform/bus/connect.js';
import { publish } from '../../../../shared/platform/bus/publish.js';
import { busCommand, withBus } from '../../bus-options.js';
import { readStored } from '../../nats/stored-state.js';

const STATUSES = { close: 'closed', congest: 'congested', open: 'open' } as const;
const SECOND_HOURS = 1 / 3600;

type Verb = keyof typeof STATUSES;

export const command = busCommand('port')
  .description("publish a port's status. A time with no offset is port-local")
  .addArgument(new Argument('<verb>').choices(Object.keys(STATUSES) as Verb[]))
  .argument('<port>', 'its code, an alias or its name')
  .option('--from <time>', 'when it begins (default: now)')
  .option('--until <time>', 'when it ends, or most likely ends (default: an assumed length)')
  .option('--hours <n>', 'how long it lasts, instead of --until')
  .option('--earliest <time>', 'with --latest, the range of an uncertain end')
  .option('--latest <time>')
  .option('--wait-hours <n>', 'the queue at a congested port')
  .option('--reason <text>')
  .option('--id <id>', 'the notice to revise or end (default: a new notice; for open, all at the port)')
  .option('--at <time>', "when the notice is given (default: the system's now)");

type Flags = ReturnType<typeof command.opts>;

command.action((verb, name, flags) => withBus(flags, (bus) => giveNotice(bus, verb, name, flags)));

async function giveNotice(bus: Bus, verb: Verb, name: string, flags: Flags): Promise<void> {
  const [schedule, { state: fleet }] = await Promise.all([
    readStored(bus, SCHEDULE_JOURNAL),
    readStored(bus, FLEET_JOURNAL),
  ]);
  const network = networkOf(schedule.state);
  const port = findPort(network, name);
  const event = eventFrom(verb, port, flags, fleet, nowHoursOf(fleet, network, Date.now()));
  await publish(bus, { subject: subjects.port(port.code), payload: event });
  const local = (time: string): string => localTime(hoursOf(time), port.timezone);
  const end = event.until ? ` until ${local(event.until)}` : verb === 'open' ? '' : ', with no end given';
  console.log(
    oneLine(
      `${port.name} is ${event.status} from ${local(event.from ?? event.at)}${end} (${port.timezone}). Notice id: ${event.id}`,
    ),
  );
}

function findPort(network: Network, name: string): Port {
  const same = (text: string): boolean => text.toLowerCase() === name.toLowerCase();
  const ports = [...network.ports.values()];
  const found = network.ports.has(name)
    ? [network.port(name)]
    : ports.filter((port) => [port.code, port.name, ...(port.aliases ?? [])].some(same));
  if (found.length === 1) return found[0];
  const codes = (found.length ? found : ports).map((port) => port.code);
  throw new InputError(
    `${found.length ? 'More than one' : 'No'} port is called "${name}". Choose from ${codes.slice(0, 30).join(', ')}${codes.length > 30 ? ', …' : '.'}`,
  );
}

function eventFrom(verb: Verb, port: Port, flags: Flags, fleet: FleetState, nowHours: number): PortEvent {
  const time = (flag: 'from' | 'until' | 'earliest' | 'latest' | 'at'): string | undefined =>
    flags[flag] && instantAt(port, flag, flags[flag]);
  const revised = fleet.notices.get(noticeKey(port.code, flags.id ?? ''));
  if (verb === 'open' && flags.id && !revised)
    throw new InputError(`${port.name} has no notice "${flags.id}". Leave out --id to end all of its notices.`);
  // An event that is not later than the notice that it concerns would count as late, and the event clock may not have moved.
  const concerned = [...fleet.notices.values()].filter(
    (notice) => notice === revised || (verb === 'open' && notice.port === port.code && notice.state === 'in-force'),
  );
  const at = time('at') ?? isoOf(Math.max(nowHours, ...concerned.map((notice) => hoursOf(notice.at) + SECOND_HOURS)));
  const from = time('from') ?? (verb === 'open' ? undefined : (revised?.from ?? at));
  if (flags.hours && flags.until) throw new InputError('Give --until or --hours, not both.');
  const until = flags.hours ? isoOf(hoursOf(from ?? at) + hoursFrom('hours', flags.hours)) : time('until');
  if (until && hoursOf(until) <= hoursOf(from ?? at))
    throw new InputError(`--until must be after the start, ${from ?? at}.`);
  const waitHours = flags.waitHours ? hoursFrom('wait-hours', flags.waitHours) : revised?.waitHours;
  if (verb === 'congest' && waitHours === undefined) throw new InputError('Congestion needs --wait-hours.');
  const isRange = flags.earliest ?? flags.latest;
  if (isRange && !(flags.earliest && flags.latest && until))
    throw new InputError('A range needs --earliest, --latest, and --until for the likely end.');
  const untilRange = isRange ? { earliest: time('earliest'), likely: until, latest: time('latest') } : undefined;
  const id = flags.id ?? `${port.code}-${randomUUID().slice(0, 8)}`;
  const event = {
    id,
    at,
    port: port.code,
    status: STATUSES[verb],
    from,
    until,
    untilRange,
    waitHours,
    reason: flags.reason ?? revised?.reason,
    by: operator(),
  };
  return parseOrRefuse(portEventSchema, event, 'The notice is not valid:');
}

function instantAt(port: Port, flag: string, text: string): string {
  const written = text.trim().replace(' ', 'T');
  const time = DateTime.fromISO(written, { zone: port.timezone, setZone: true });
  if (!time.isValid || !/^\d{4}-\d\d-\d\d/.test(written))
    throw new InputError(`--${flag} "${text}" is not a time like 2023-06-02T08:00.`);
  const wasSkipped =
    /T\d\d:\d\d/.test(written) && !written.includes('T24') && !written.startsWith(time.toFormat("yyyy-MM-dd'T'HH:mm"));
  if (wasSkipped || time.getPossibleOffsets().length > 1) {
    throw new InputError(
      `--${flag} "${text}" falls in a change of daylight saving in ${port.timezone}. Add the offset.`,
    );
  }
  return isoOf(hoursOf(time.toISO()));
}

function hoursFrom(flag: string, text: string): number {
  const hours = Number(text);
  if (!(hours > 0 && hours <= 8760))
    throw new InputError(`--${flag} "${text}" is not a number of hours above 0 and within a year.`);
  return hours;
}

function operator(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return undefined;
  }
}
