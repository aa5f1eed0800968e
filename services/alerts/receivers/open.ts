import { readFile } from 'node:fs/promises';
import { Webhook } from 'standardwebhooks';
import { InputError, type Problem } from '../../../shared/base/errors.js';
import type { AlertsConfig, ReceiverConfig, Secret } from '../../../shared/contracts/config/alerts.js';
import { decodeText } from '../../../shared/platform/read-text.js';
import { alertmanagerAlerts, alertsEndpoint } from './alertmanager.js';
import type { Receiver } from './receiver.js';
import { slackMessage } from './slack.js';
import { signedHeaders, webhookPayload } from './webhook.js';

// The least that Standard Webhooks allows.
const MIN_KEY_BYTES = 24;

/** Reads the receivers' secrets. An error names each faulty setting, and never its value. */
export async function openReceivers({ receivers, consoleUrl }: AlertsConfig, env = process.env): Promise<Receiver[]> {
  const problems: Problem[] = [];
  const opened: Receiver[] = [];
  for (const [index, config] of receivers.entries()) {
    const read: ReadSetting = async (field, secret, parse) => {
      try {
        return parse(await reveal(secret, env));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.push({ place: `alerts.receivers[${index}].${field} (${config.name})`, message: error.summary });
        return undefined;
      }
    };
    const receiver = await openReceiver(config, consoleUrl, read);
    if (receiver) opened.push(receiver);
  }
  if (problems.length) throw new InputError("The receivers of alerts can't be used:", problems);
  return opened;
}

type ReadSetting = <Value>(field: string, secret: Secret, parse: (text: string) => Value) => Promise<Value | undefined>;

async function openReceiver(
  config: ReceiverConfig,
  consoleUrl: string | undefined,
  read: ReadSetting,
): Promise<Receiver | undefined> {
  const url = await read('url', config.url, parseUrl);
  if (config.type === 'slack')
    return url && { config, write: ({ news }) => ({ url, body: JSON.stringify(slackMessage(news, consoleUrl)) }) };
  const headers = config.token ? await read('token', config.token, parseToken) : {};
  if (config.type === 'alertmanager') {
    if (!url) return undefined;
    const resend: Receiver['resend'] = {
      everySeconds: config.resendSeconds,
      write: (news, nowMs) => ({
        url: alertsEndpoint(url),
        headers,
        body: JSON.stringify(alertmanagerAlerts(news, config.resendSeconds, nowMs, consoleUrl)),
      }),
    };
    return { config, resend, write: ({ news }, nowMs) => resend.write(news, nowMs) };
  }
  const keys = await read('secret', config.secret, (text) => text.split(/\s+/).map(parseKey));
  if (!url || !keys) return undefined;
  return {
    config,
    write: (notification, nowMs) => {
      const body = JSON.stringify(webhookPayload(notification, consoleUrl));
      return { url, body, headers: { ...headers, ...signedHeaders(keys, notification.id, body, nowMs) } };
    },
  };
}

// Neither the variable nor the path is named, since the secret itself may have been put there by mistake.
async function reveal(secret: Secret, env: NodeJS.ProcessEnv): Promise<string> {
  if (typeof secret === 'string') return secret.trim();
  if ('env' in secret) return env[secret.env]?.trim() || refuse('names a variable that is not set');
  const bytes = await readFile(secret.file).catch(({ code }: NodeJS.ErrnoException) =>
    refuse(`names a file that can't be read (${code})`),
  );
  return decodeText(bytes, 'the file').trim() || refuse('names an empty file');
}

function refuse(message: string): never {
  throw new InputError(message);
}

function parseUrl(text: string): URL {
  const url = /^https?:\/\/\S+$/i.test(text) ? URL.parse(text) : null;
  if (!url) return refuse('must be one address that starts with http:// or https://');
  try {
    decodeURIComponent(`${url.username}:${url.password}`);
  } catch {
    refuse('must have a % in its user name or password written as %25');
  }
  return url;
}

function parseToken(text: string): Record<string, string> {
  return /^[!-~]+$/.test(text) ? { authorization: `Bearer ${text}` } : refuse('must be one word of ASCII characters');
}

function parseKey(text: string): Webhook {
  const base64 = /^(?:whsec_)?([A-Za-z\d+/]+={0,2})$/.exec(text)?.[1];
  const key = Buffer.from(base64 ?? '', 'base64');
  if (key.length < MIN_KEY_BYTES || key.toString('base64') !== base64)
    refuse(
      `must be whsec_ and at least ${MIN_KEY_BYTES} bytes in base64. Make one with: echo whsec_$(openssl rand -base64 32)`,
    );
  return new Webhook(key, { format: 'raw' });
}
