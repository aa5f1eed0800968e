import { CALL_TIMES, type CallTime } from '../../../../shared/contracts/events/reached.js';
import type { Visit } from '../../../../shared/contracts/state/fleet-state.js';
import type { Call, Port } from '../../../../shared/core/model/network.js';

/** A visit with its references resolved and its times in hours, for editing. */
export interface Stay extends Pick<Visit, 'presumed' | 'reported' | 'observed' | 'via' | 'queuedHours'> {
  port: Port;
  call?: Call;
  arrival: number;
  berth?: number;
  departure?: number;
}

export const lastTimeOf = (stay: Stay): number => stay.departure ?? stay.berth ?? stay.arrival;

/** Sets a time that a report or a position has shown. */
export function observe(stay: Stay, time: CallTime, hours: number): void {
  stay[time] = hours;
  stay.observed = CALL_TIMES.filter((one) => one === time || stay.observed?.includes(one));
  delete stay.presumed;
}

/** Sets a time that is only worked out. One that stays as it was is still observed. */
export function derive<Time extends CallTime>(stay: Stay, time: Time, hours: Stay[Time]): void {
  if (hours !== stay[time]) stay.observed = stay.observed?.filter((one) => one !== time);
  stay[time] = hours;
}
