import { localTime } from '../../../shared/base/local-time.js';
import { formatNumber, textTable } from '../../../shared/base/text.js';
import type { Evaluation } from '../../../shared/core/model/evaluate.js';
import { ON_TIME_HOURS } from '../../../shared/core/model/rules/call-times.js';
import { leftBehindTeu } from '../../../shared/core/model/rules/cargo-work.js';
import type { SailedCall, SailedLeg, SailedVoyage } from '../../../shared/core/model/voyage.js';
import { duration, isHeld, nameDetour } from '../../../shared/core/model/words/plan-phrases.js';
import { portName, signed } from './wording.js';

const HEADING = ['Port', '', 'Berth', 'Departure', 'Speed', 'vs schedule', 'vs waiting', 'CO₂, t'];

/** A row for each call, and above it, indented, the way there if it is not the usual one, and each passage. */
export function voyageTable(evaluation: Evaluation, voyage: SailedVoyage, waiting: SailedVoyage): string {
  const { vessel, calls, omitted, closingLeg } = voyage;
  function atSea({ transits }: SailedLeg, order: number): string[][] {
    const way = nameDetour(evaluation.network, voyage, order);
    const passages = transits.map(({ passage, arrivalHours, entryHours }) => [
      `  ${portName(passage)}`,
      entryHours - arrivalHours > ON_TIME_HOURS ? `queues ${duration(entryHours - arrivalHours)}` : '',
      localTime(entryHours, passage.timezone),
      passage.transitHours ? localTime(entryHours + passage.transitHours, passage.timezone) : '',
    ]);
    return [...(way ? [[`  ${way}`]] : []), ...passages];
  }
  const rows = calls.flatMap((sailed) => {
    const { call, port, order, speed, berthHours, departureHours, co2Tons } = sailed;
    const row = [
      portName(port),
      remarksOn(evaluation, sailed),
      localTime(berthHours, port.timezone),
      localTime(departureHours, port.timezone),
      speed === undefined ? '' : `${speed} kn`,
      `${signed(berthHours - call.arrivalHours)} h`,
      `${signed(berthHours - waiting.calls[call.ordinal].berthHours)} h`,
      formatNumber(co2Tons, 1),
    ];
    return [...atSea(sailed, order), row];
  });
  if (closingLeg) {
    const { port } = vessel.calls[vessel.calls.length - 1];
    const end = [portName(port), 'ends off the port', localTime(closingLeg.arrivalHours, port.timezone)];
    rows.push(...atSea(closingLeg, calls.length), [...end, '', `${closingLeg.speed} kn`]);
  }
  return textTable([HEADING, ...rows, ...omitted.map(({ port }) => [portName(port), 'omitted'])], 4);
}

function remarksOn({ network, legsOf, times }: Evaluation, sailed: SailedCall): string {
  const { call, port, advanced } = sailed;
  return [
    port !== call.port && `for ${portName(call.port)}`,
    advanced && 'advanced',
    isHeld(network, sailed) && 'holds off',
    leftBehindTeu(network, sailed, legsOf, times) > 0 && 'cut and run',
  ]
    .filter(Boolean)
    .join(', ');
}
