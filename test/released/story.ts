// Four days on the China coast, which leave some of everything in the store.
import { setTimeout as sleep } from 'node:timers/promises';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import type { HttpClient } from './product.js';

const june = (dayAndTime: string) => `2023-06-${dayAndTime.replace(' ', 'T')}:00+08:00`;

/** The paper's fleet, with a lot that changes ship and some that a sister ship could take. */
export const scenarioFrom = (chinaCoast) => ({
  ...chinaCoast,
  cargo: [
    ...chinaCoast.cargo,
    {
      id: 'relay',
      teu: 20,
      legs: [
        { load: 'G-2', discharge: 'G-3' },
        { load: 'C-4', discharge: 'C-6' },
      ],
    },
    { id: 'to Qingdao', teu: 20, legs: [{ load: 'B-3', discharge: 'B-5' }] },
    { id: 'to Xiamen', teu: 20, legs: [{ load: 'F-3', discharge: 'F-4' }] },
  ],
});

export async function tellStory(nats: NatsConnection, http: HttpClient) {
  const publish = (subject: string, payload: object) => jetstream(nats).publish(subject, JSON.stringify(payload));

  /** The public interface does not say when the services are idle, so this waits until they stop storing. */
  async function quiet() {
    const { streams } = await jetstreamManager(nats);
    for (let before = -1, now = 0; before !== now; now = (await streams.info('FAIRLEAD_STATE')).state.last_seq) {
      before = now;
      await sleep(1000);
    }
  }

  async function notify(at: string, port: string, notice: object) {
    await publish(`fairlead.in.port.${port}`, { at: june(at), port, by: 'agent', ...notice });
    await quiet();
  }

  async function act(action: object) {
    const { status, body } = await http.post('/api/v1/actions', { by: 'duty officer', ...action });
    if (status !== 200) throw new Error(`${JSON.stringify(action)} answered ${status}: ${JSON.stringify(body)}`);
    await quiet();
  }

  /** The vessels report what their plans have them do. */
  async function sailUntil(time: string) {
    const reports = (await http.get('/api/v1/plan')).vessels.flatMap(({ id: vessel, calls }) =>
      calls.flatMap((call) =>
        Object.entries({ arrival: 'arrived', berth: 'berthed', departure: 'departed' })
          .filter(([step]) => !call.actual?.[step] && Date.parse(call[step]) <= Date.parse(june(time)))
          .map(([step, event]) => ({ at: call[step], vessel, event, call: call.id })),
      ),
    );
    for (const report of reports.sort((a, b) => Date.parse(a.at) - Date.parse(b.at)))
      await publish(`fairlead.in.vessel.${report.vessel}`, report);
    await quiet();
  }

  const pending = async () => (await http.get('/api/v1/proposals?state=pending')).items;

  await sailUntil('01 06:00');
  await notify('01 06:00', 'CNYNT', { id: 'fog', status: 'closed', reason: 'Fog' });
  await notify('01 09:00', 'CNYNT', { id: 'fog', status: 'open' });
  await sailUntil('03 06:00');

  await act({ action: 'pin', vessel: 'F', call: 'F-2' });
  const typhoon = { id: 'typhoon', status: 'closed', reason: 'Typhoon' };
  const untilRange = { earliest: june('06 07:00'), likely: june('07 07:00'), latest: june('09 07:00') };
  await notify('03 06:00', 'CNNGB', { ...typhoon, from: june('04 07:00'), untilRange });
  await notify('03 06:00', 'CNTAG', { ...typhoon, from: june('05 01:00'), until: june('12 01:00') });
  await notify('03 06:00', 'CNSHA', { ...typhoon, from: june('05 19:00'), until: june('08 19:00') });
  await notify('03 07:00', 'CNSHA', { ...typhoon, from: june('05 19:00'), until: june('10 19:00') });
  for (let proposals; (proposals = await pending()).length;)
    await act({ action: 'approve', proposal: proposals[0].id });
  await sailUntil('05 10:00');

  const fixes = (step: number) => [
    { mmsi: '413900003', lat: 29.2 - 0.09 * step, lon: 122.7 - 0.06 * step, sog: 12, cog: 210 },
    { mmsi: '413900006', lat: 29.98, lon: 122.05, sog: 0, navStatus: 1 },
    { mmsi: '413900005', lat: 31.36, lon: 121.61, sog: 0, navStatus: 5 },
  ];
  for (const [step, time] of ['10:00', '10:30', '11:00', '11:30'].entries())
    for (const fix of fixes(step))
      await publish(`fairlead.in.position.${fix.mmsi}`, { ...fix, at: june(`05 ${time}`) });
  await quiet();

  await publish('fairlead.in.vessel.G', { at: june('05 11:30'), vessel: 'G', event: 'delayed', call: 'G-2', hours: 5 });
  await act({ action: 'cap-speed', vessel: 'A', knots: 11 });
  await act({ action: 'pin', vessel: 'C', call: 'C-4' });
  await notify('05 12:00', 'CNCAN', { id: 'queue', status: 'congested', waitHours: 6, until: june('12 00:00') });
  await notify('05 12:00', 'CNTSN', { id: 'gale', status: 'advisory' });
  await notify('05 12:00', 'CNLYG', {
    id: 'strike',
    status: 'closed',
    from: june('13 00:00'),
    until: june('20 00:00'),
  });
  await act({ action: 'reject', proposal: (await pending()).at(-1).id });
  await notify('05 12:00', 'CNQZJ', {
    id: 'blocked',
    status: 'closed',
    from: june('06 00:00'),
    until: june('25 00:00'),
  });
  const [{ id: alert }] = (await http.get('/api/v1/alerts?state=firing&severity=critical&port=CNSHA')).items;
  await act({ action: 'acknowledge', alert, note: 'Agents told' });
}

/** What the API's answers lack of the things that the story is meant to leave behind. */
export function missingFrom(answers) {
  const items = (name: string) => answers[`/api/v1/${name}`].items;
  const vessels = items('vessels').map(({ id }) => answers[`/api/v1/vessels/${id}`]);
  const notices = items('ports').flatMap(({ notices }) => notices);
  const each = (values: string[], has) => Object.fromEntries(values.map((value) => [value, has(value)]));
  const found = {
    ...each(['at-sea', 'at-anchor', 'alongside'], (status) =>
      vessels.some((one) => one.status === status && one.position),
    ),
    ...each(['in-force', 'ended', 'expired'], (state) => notices.some((notice) => notice.state === state)),
    ...each(['pending', 'approved', 'rejected'], (state) => items('proposals').some((one) => one.state === state)),
    ...each(['acknowledged', 'silenced', 'escalated'], (mark) => items('alerts').some((alert) => alert[mark])),
    untilRange: notices.some(({ untilRange }) => untilRange),
    omitted: vessels.some(({ itinerary }) => itinerary.omitted.length),
    pinned: vessels.some(({ orders }) => orders.pinnedCalls?.length),
    speedCap: vessels.some(({ orders }) => orders.speedCap),
    rebooked: items('cargo').some(({ rerouted, legs }) => rerouted && !legs.at(-1).charter),
    chartered: items('cargo').some(({ legs }) => legs.at(-1).charter),
  };
  return Object.keys(found).filter((name) => !found[name]);
}
