import { column, Layout } from './layout.js';

// Where a column fills a field of the scenario, its key is that field's path, so that a fault there finds its cell.

const PORT = 'port code, locode, unlocode, port name, 港口';
const VESSEL = 'ship, vessel name, ship name, vessel id, vessel code, vsl, 船名';
const VOYAGE = 'voy, voyage no, voyage number, voy no, 航次';

export const PORTS = new Layout(
  {
    code: column('Code', 'text', 'port code, locode, unlocode, id, port id, 港口代码'),
    name: column('Name', 'text', 'port, port name, 港口'),
    lat: column('Latitude', 'degrees', '纬度'),
    lon: column('Longitude', 'degrees', 'lng, long, 经度'),
    timezone: column('Time zone', 'text', 'tz, 时区'),
    callCost: column('Call cost', 'money', 'port cost, port dues, port charges'),
    callCostPerTeu: column('Call cost per TEU', 'money', 'port cost per teu'),
    congestion: column('Backlog (share)', 'share', 'congestion coefficient'),
    aliases: column('Aliases', 'text', 'alias, other codes'),
    zones: column('Weather zones', 'text', 'ugc'),
    berthRadiusNmi: column('Berth radius (nmi)', 'nmi'),
    anchorageRadiusNmi: column('Anchorage radius (nmi)', 'nmi'),
    berthAreas: column('Berth areas', 'text', 'berth area, berth polygon'),
    anchorageAreas: column('Anchorage areas', 'text', 'anchorage area, anchorage polygon'),
  },
  [['code', 'name'], ['lat'], ['lon']],
);

export const VESSELS = new Layout(
  {
    id: column('ID', 'text', 'vessel id, code, vessel code'),
    name: column('Name', 'text', 'vessel, vessel name, ship, ship name, 船名'),
    mmsi: column('MMSI', 'text', 'mmsi number, mmsi no'),
    imo: column('IMO', 'text', 'imo number, imo no'),
    service: column('Service', 'text', 'service code, loop, string, 航线'),
    capacityTeu: column('Capacity (TEU)', 'teu', 'teu, nominal capacity, teu capacity'),
    minSpeed: column('Min speed (kn)', 'knots', 'minimum speed'),
    economicSpeed: column('Economic speed (kn)', 'knots', 'speed, eco speed, service speed, 航速'),
    maxSpeed: column('Max speed (kn)', 'knots', 'maximum speed, top speed'),
    speedStep: column('Speed step (kn)', 'knots'),
    seaFuel: column('Fuel at sea (t/day)', 'tonsPerDay', 'consumption, fuel consumption, sea consumption'),
    lightFuelTonsPerDay: column('Fuel in port (t/day)', 'tonsPerDay', 'light fuel, port consumption'),
    heavyFuelTonsPerDay: column('Base fuel (t/day)', 'tonsPerDay', 'heavy fuel'),
    fuelCoefficient: column('Fuel coefficient', 'number'),
    costPerNmi: column('Sailing cost (per nmi)', 'perNmi'),
    startsAt: column('Starts at', 'time', 'start'),
  },
  [['name', 'id'], ['capacityTeu'], ['economicSpeed']],
);

export const CALLS = new Layout(
  {
    vessel: column('Vessel', 'text', VESSEL),
    voyage: column('Voyage', 'text', VOYAGE),
    port: column('Port', 'text', `${PORT}, port of call`),
    arrival: column('Arrival', 'time', 'eta, arrive, arrives, arr, 到港, 到港时间'),
    departure: column('Departure', 'time', 'etd, depart, departs, dep, 离港, 离港时间'),
    stayHours: column('Stay (h)', 'hours', 'port stay, port time, duration'),
    earliest: column('Earliest berth', 'time', 'berth window from'),
    id: column('Call ID', 'text', 'call, call reference'),
  },
  [['vessel'], ['port'], ['arrival']],
);

export const CARGO = new Layout(
  {
    id: column('ID', 'text', 'cargo, cargo id, lot, lot id, booking, booking no, booking number, reference'),
    teu: column('TEU', 'teu', 'teus, volume teu, quantity teu'),
    from: column('From', 'text', 'pol, load port, port of loading, origin, 装货港'),
    to: column('To', 'text', 'pod, discharge port, port of discharge, destination, 卸货港'),
    vessel: column('Vessel', 'text', VESSEL),
    voyage: column('Voyage', 'text', VOYAGE),
    'loadWindow.from': column('Ready', 'time', 'ready from, cargo ready, load from, load window from'),
    'loadWindow.until': column('Load by', 'time', 'load until, latest loading'),
    'dischargeWindow.from': column('Deliver from', 'time', 'discharge from, earliest delivery'),
    'dischargeWindow.until': column('Deliver by', 'time', 'due, deadline, discharge until, latest delivery'),
    load: column('Load call', 'text', 'load call id'),
    discharge: column('Discharge call', 'text', 'discharge call id'),
  },
  [['teu'], ['from', 'load'], ['to', 'discharge']],
);

export const DISTANCES = new Layout(
  {
    from: column('From', 'text', 'from port, origin'),
    to: column('To', 'text', 'to port, destination'),
    nmi: column('Distance (nmi)', 'nmi', 'nm, nautical miles, 距离'),
  },
  [['from'], ['to'], ['nmi']],
);

export const DISRUPTIONS = new Layout(
  {
    port: column('Port', 'text', PORT),
    status: column('Status'),
    from: column('From', 'time', 'start'),
    until: column('Until', 'time', 'to, end'),
    waitHours: column('Wait (h)', 'hours', 'waiting, waiting time'),
    'untilRange.earliest': column('Earliest end', 'time'),
    'untilRange.latest': column('Latest end', 'time'),
    reason: column('Reason', 'text', 'cause'),
  },
  [['port'], ['status'], ['from'], ['until']],
);

export const RATES = new Layout({
  heavyFuelPerTon: column('Heavy fuel (per t)', 'perTon', 'heavy fuel price, hfo, vlsfo'),
  lightFuelPerTon: column('Light fuel (per t)', 'perTon', 'light fuel price, mgo, mdo'),
  carbonTaxPerTon: column('Carbon tax (per t)', 'perTon', 'carbon price'),
  co2PerTonOfFuel: column('CO2 per t of fuel', 'number'),
  waitingPerHour: column('Waiting (per h)', 'perHour'),
  lateCallPerHour: column('Late call (per h)', 'perHour'),
  lateLoadingPerTeuHour: column('Late loading (per TEU h)', 'perTeuHour'),
  lateDeliveryPerTeuHour: column('Late delivery (per TEU h)', 'perTeuHour'),
  charterPerTeuNmi: column('Charter (per TEU nmi)', 'perTeuNmi'),
  transferPerTeu: column('Transfer (per TEU)', 'perTeu', 'transshipment'),
  omitCall: column('Omitted call', 'money'),
  advanceCall: column('Advanced call', 'money'),
  charterCo2KgPerTeuNmi: column('Charter CO2 (kg per TEU nmi)', 'number'),
});

export const SETTINGS = new Layout({
  name: column('Schedule name', 'text', 'scenario name, title'),
  currency: column('Currency'),
  omitPolicy: column('Calls that may be omitted'),
  minConnectionHours: column('Minimum connection (h)', 'hours', 'min connection'),
  missingDistances: column('Missing distances'),
  defaultStayHours: column('Default stay (h)', 'hours'),
  callIds: column('Call IDs'),
  timesIn: column('Times in', 'text', 'time zone, times'),
  dateOrder: column('Date order', 'text', 'date format'),
  decimalMark: column('Decimal mark', 'text', 'decimal separator, decimal'),
  encoding: column('Encoding', 'text', 'code page, charset'),
  dcsaFile: column('DCSA file', 'text', 'calls file'),
  dcsaTimes: column('DCSA times'),
});

export const LAYOUTS = {
  settings: SETTINGS,
  rates: RATES,
  ports: PORTS,
  vessels: VESSELS,
  calls: CALLS,
  cargo: CARGO,
  distances: DISTANCES,
  disruptions: DISRUPTIONS,
};

export type InputTable = keyof typeof LAYOUTS;
export type KeyOf<Name extends InputTable> = keyof (typeof LAYOUTS)[Name]['columns'] & string;

/** What else a sheet or file may be called. */
export const TABLE_SYNONYMS: Record<InputTable, string[]> = {
  settings: ['setting', 'options'],
  rates: ['costs', 'prices', '费率'],
  ports: ['port', '港口'],
  vessels: ['vessel', 'ships', 'fleet', '船舶'],
  calls: ['portcalls', 'schedule', 'schedules', '船期', '船期表'],
  cargo: ['cargoes', 'lots', 'bookings', '货物'],
  distances: ['distance', '距离'],
  disruptions: ['closures'],
};
