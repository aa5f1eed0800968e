import { type Logger, pino } from 'pino';
import { oneLine } from '../base/text.js';
import type { Config } from '../contracts/config/config.js';

export type { Logger };

interface Entry {
  time: string;
  level: string;
  service?: string;
  msg: string;
}

function writeText(line: string): void {
  const { time, level, service = 'fairlead', msg, ...fields } = JSON.parse(line) as Entry;
  const details = Object.entries(fields).map(
    ([key, value]) => `${key}=${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  process.stderr.write(`${oneLine([time.slice(11, 19), level.padEnd(5), `${service}:`, msg, ...details].join(' '))}\n`);
}

/** Logs go to standard error. A line about an input carries its `eventId`. */
export function createLogger({ logLevel, logFormat }: Pick<Config, 'logLevel' | 'logFormat'>): Logger {
  const asText = (logFormat ?? (process.stderr.isTTY ? 'text' : 'json')) === 'text';
  return pino(
    {
      level: logLevel,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    asText ? { write: writeText } : process.stderr,
  );
}
