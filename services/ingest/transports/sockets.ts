import { createSocket } from 'node:dgram';
import { connect, isIPv6 } from 'node:net';
import { AisDecoder } from '../ais/decoder.js';
import type { Link } from './reconnect.js';

const CONNECT_TIMEOUT_MS = 10_000;
const KEEP_ALIVE_MS = 30_000;
const GPSD_PORT = 2947;
const GPSD_WATCH = '?WATCH={"enable":true,"json":true,"scaled":true};\n';
const MAX_UDP_SENDERS = 64;
const UDP_BUFFER_BYTES = 4 * 2 ** 20;
/** The end of a sentence, of a Coast Guard time, or of a JSON record. */
const COMPLETE_LINE = /(,\w{0,2}\*[\dA-F]{2}|,\d{10}|\})[ \0]*$/i;

function addressOf(url: string): { host: string; port: number; isGpsd: boolean } {
  const { hostname, port, protocol } = new URL(url);
  return { host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || GPSD_PORT), isGpsd: protocol === 'gpsd:' };
}

/** Reads from a TCP server. gpsd sends nothing until it is asked. */
export function readTcp({ intake, signal, opened }: Link): Promise<void> {
  const { host, port, isGpsd } = addressOf(intake.source.url);
  const decoder = new AisDecoder(intake.reports);
  return new Promise((resolve, reject) => {
    const socket = connect({ host, port, timeout: CONNECT_TIMEOUT_MS });
    signal.addEventListener('abort', () => (resolve(), socket.destroy()));
    socket
      .on('timeout', () => socket.destroy(new Error(`no answer within ${CONNECT_TIMEOUT_MS / 1000} s`)))
      .on('connect', () => {
        socket.setTimeout(0).setKeepAlive(true, KEEP_ALIVE_MS);
        if (isGpsd) socket.write(GPSD_WATCH);
        opened();
      })
      .on('data', (chunk) => (decoder.write(chunk), intake.noteReceived()))
      .on('end', () => {
        // A last line without its end is safe to use where a checksum or a brace closes it. A CSV row may be cut short.
        if (!decoder.isCsv) decoder.end();
        intake.noteReceived();
        reject(new Error('the server closed the connection'));
      })
      .on('error', reject);
  });
}

/** Listens for datagrams. Each sender has its own decoder, so that their fragments and times never mix. */
export function listenUdp({ intake, signal, opened }: Link): Promise<void> {
  const { host, port } = addressOf(intake.source.url);
  const decoders = new Map<string, AisDecoder>();
  return new Promise((resolve, reject) => {
    const socket = createSocket({ type: isIPv6(host) ? 'udp6' : 'udp4', recvBufferSize: UDP_BUFFER_BYTES, signal });
    socket
      .on('listening', opened)
      .on('message', (datagram, { address }) => {
        // Senders are known by address alone, since some open a new port for every datagram.
        const decoder = decoders.get(address) ?? new AisDecoder(intake.reports);
        decoders.delete(address);
        if (decoders.size >= MAX_UDP_SENDERS) decoders.delete(decoders.keys().next().value ?? '');
        decoders.set(address, decoder);
        decoder.write(datagram);
        // Most senders put whole lines in a datagram, not always with a line end. Serial bridges cut anywhere.
        if (COMPLETE_LINE.test(datagram.toString('latin1', Math.max(0, datagram.length - 20)))) decoder.endLine();
        intake.noteReceived();
      })
      .on('error', reject)
      .on('close', resolve)
      .bind(port, host);
  });
}
