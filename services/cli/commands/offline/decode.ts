import { once } from 'node:events';
import { Command } from '@commander-js/extra-typings';
import { InputError } from '../../../../shared/base/errors.js';
import { decodeText, parseJson } from '../../../../shared/platform/read-text.js';
import { PositionWriter } from '../../../ingest/ais/position-json.js';
import { mmsiText, Reports, type ReportSink } from '../../../ingest/ais/reports.js';
import { decodeInput, decodeRecords, describeReading } from '../../../ingest/decode-input.js';
import { isDocument, openInput, readDocument } from '../../../ingest/open-input.js';

export const command = new Command('decode')
  .description("print a file's AIS positions, one position event a line")
  .argument('<file>', 'NMEA, CSV or JSON Lines, gzipped or not, or - for standard input')
  .option('--particulars', "print ships' names, call signs and IMO numbers instead");

command.action(async (file, { particulars }) => {
  const positions = new PositionWriter();
  let text = '';
  const print = async (): Promise<void> => {
    text += positions.take();
    const full = text !== '' && !process.stdout.write(text);
    text = '';
    if (full) await once(process.stdout, 'drain');
  };
  const sink: ReportSink = particulars
    ? {
        position: () => {},
        particulars: (ship) => (text += `${JSON.stringify({ ...ship, mmsi: mmsiText(ship.mmsi) })}\n`),
      }
    : { position: (report) => positions.write(report) };
  const reports = new Reports(sink);
  const input = await openInput(file);
  if (input.head.startsWith('<') && isDocument(input)) {
    throw new InputError(`${input.name} is XML, which holds no AIS. Give CAP alerts to fairlead feed.`);
  } else if (isDocument(input)) {
    const json = decodeText(await readDocument(input.chunks, input.name), input.name);
    decodeRecords(input.name, parseJson(json, input.name), reports);
    await print();
  } else {
    await decodeInput(input, reports, print);
  }
  console.error(describeReading(input.name, reports));
});
