const PORT = { timezone: 'UTC', callCost: 0, callCostPerTeu: 0, congestion: 0 };
export const NORFOLK = {
  ...PORT,
  code: 'USORF',
  name: 'Norfolk',
  lat: 36.9,
  lon: -76.3,
  aliases: ['USNFK'],
  zones: ['ANZ638'],
};
export const NEWARK = { ...PORT, code: 'USEWR', name: 'Newark', lat: 40.68, lon: -74.15, zones: ['anz338'] };

/** That many hours into 1 September 2024. */
export const hour = (hours: number) => new Date(Date.UTC(2024, 8, 1, hours)).toISOString().replace('.000', '');

export const zone = (code: string) => `<geocode><valueName>UGC</valueName><value>${code}</value></geocode>`;

export function capXml({
  id = 'a',
  sent = hour(0),
  type = 'Alert',
  status = 'Actual',
  references = [] as string[],
  event = 'Hurricane Warning',
  info = `<expires>${hour(24)}</expires>`,
  area = zone('ANZ638') as string | null,
} = {}) {
  const hazard = `<info><event>${event}</event><severity>Extreme</severity>${info}<area><areaDesc>Coast</areaDesc>${area}</area></info>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>${id}</identifier><sender>met@example.org</sender><sent>${sent}</sent>
  <status>${status}</status><msgType>${type}</msgType><scope>Public</scope>
  <references>${references.map((earlier) => `met@example.org,${earlier},${hour(0)}`).join(' ')}</references>
  ${area === null ? '' : hazard}
</alert>`;
}

export function nwsFeature({
  references = [] as string[],
  zones = ['ANZ638'],
  action = 'NEW',
  geometry = null as object | null,
  ...properties
}: Record<string, unknown> & { references?: string[] } = {}) {
  return {
    type: 'Feature',
    geometry,
    properties: {
      ...{ id: 'a', sent: hour(0), onset: hour(6), expires: hour(8), ends: hour(30), status: 'Actual' },
      ...{ event: 'Hurricane Warning', severity: 'Extreme', senderName: 'NWS Wakefield VA' },
      messageType: references.length ? 'Update' : 'Alert',
      references: references.map((identifier) => ({ identifier })),
      geocode: { UGC: zones },
      parameters: { VTEC: [`/O.${action}.KAKQ.HU.W.1009.240901T0600Z-240902T0600Z/`] },
      ...properties,
    },
  };
}

export const nwsJson = (...features: object[]) => JSON.stringify({ type: 'FeatureCollection', features });
