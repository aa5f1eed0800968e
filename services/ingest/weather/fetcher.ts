import { InputError } from '../../../shared/base/errors.js';
import { readDocument } from '../open-input.js';
import { reasonOf } from '../transports/reconnect.js';
import { readWeather } from './read-weather.js';
import type { WeatherDocument } from './weather-alert.js';

const TIMEOUT_MS = 30_000;
const MAX_LINKS = 500;
const MAX_REDIRECTS = 3;

interface Fetched {
  document: WeatherDocument;
  etag: string | null;
}

/** Fetches one address again and again, and downloads only what has changed. */
export class WeatherFetcher {
  private readonly url: URL;
  // The NWS refuses a request with no User-Agent.
  private readonly headers: Record<string, string> = {
    'user-agent': 'fairlead',
    accept: 'application/geo+json, application/cap+xml, application/atom+xml;q=0.9, */*;q=0.5',
  };
  private index: Fetched | undefined;
  private linked = new Map<string, WeatherDocument>();

  constructor(
    url: string,
    private readonly name: string,
  ) {
    this.url = new URL(url);
    const { username, password } = this.url;
    if (username) {
      const credentials = `${decodeURIComponent(username)}:${decodeURIComponent(password)}`;
      this.headers.authorization = `Basic ${Buffer.from(credentials).toString('base64')}`;
      this.url.username = this.url.password = '';
    }
  }

  async fetch(signal: AbortSignal): Promise<WeatherDocument> {
    const { document } = (this.index = await this.get(this.url, signal, this.index));
    if (document.links.length > MAX_LINKS)
      throw new InputError(`${this.name} links to more than the limit of ${MAX_LINKS} alerts.`);
    const whole = { ...document, alerts: [...document.alerts], problems: [...document.problems] };
    const linked = new Map<string, WeatherDocument>();
    for (const [index, { href, version }] of document.links.entries()) {
      try {
        const key = `${version} ${href}`;
        const part = this.linked.get(key) ?? (await this.getLinked(href, signal));
        linked.set(key, part);
        whole.alerts.push(...part.alerts);
        whole.problems.push(...part.problems);
        whole.notActual += part.notActual;
      } catch (error) {
        signal.throwIfAborted();
        whole.problems.push({ place: `entry ${index + 1}`, message: reasonOf(error) });
      }
    }
    this.linked = linked;
    if (whole.problems.length && !whole.alerts.length && !whole.notActual)
      throw new InputError(`No alert from ${this.name} could be read:`, whole.problems.slice(0, 3));
    return whole;
  }

  /** A feed must not be able to send us, or its credentials, to another server. */
  private async getLinked(href: string, signal: AbortSignal): Promise<WeatherDocument> {
    const url = URL.parse(href, this.url.href);
    if (url?.origin !== this.url.origin) throw new Error('it links to another server, which is not followed');
    return (await this.get(url, signal)).document;
  }

  private async get(url: URL, signal: AbortSignal, known?: Fetched): Promise<Fetched> {
    const request = new AbortController();
    const stop = (): void => request.abort();
    const timer = setTimeout(() => request.abort(new Error(`no answer within ${TIMEOUT_MS / 1000} s`)), TIMEOUT_MS);
    signal.addEventListener('abort', stop);
    try {
      const headers = { ...this.headers, ...(known?.etag && { 'if-none-match': known.etag }) };
      const response = await this.request(url, headers, request.signal);
      if (response.status === 304 && known) return known;
      if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
      const bytes = await readDocument(response.body, this.name);
      return { document: readWeather(bytes, this.name), etag: response.headers.get('etag') };
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
      stop();
    }
  }

  private async request(start: URL, headers: Record<string, string>, signal: AbortSignal): Promise<Response> {
    for (let url = start, hops = 0; ; hops++) {
      const response = await fetch(url, { headers, signal, redirect: 'manual' });
      const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
      if (!location || hops === MAX_REDIRECTS) return response;
      url = new URL(location, url);
      if (url.origin !== this.url.origin)
        throw new InputError(`${this.name} has moved to ${url.origin}. Use that address.`);
    }
  }
}
