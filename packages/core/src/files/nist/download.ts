import { setTimeout as sleep } from 'node:timers/promises';
import { CoverminError } from '../../support/covermin-error.js';
import { LIMITS } from '../../support/limits.js';
import { messageOf, plural } from '../../support/wording.js';

/** How long a download keeps trying. Times are in milliseconds. */
interface Patience {
  /** The longest silence, before the answer or within it. */
  silence: number;
  attempts: number;
  /** The pause after the first attempt. It doubles each time. */
  pause: number;
}

const PATIENCE: Patience = { silence: 10_000, attempts: 3, pause: 300 };

export interface DownloadOptions {
  signal?: AbortSignal;
  patience?: Patience;
}

/** A URL as a message may show it: a mirror's address can hold a password or a token. */
export function shownUrl(url: URL): string {
  return url.origin + url.pathname;
}

/** A server that asks for a longer pause than this is not waited for. */
const LONGEST_PAUSE_MS = 30_000;

/** The statuses of a file that is not there. S3 and its kin say 403, unless the folder may be listed. */
const ABSENT = [403, 404, 410] as const;
export type Absence = (typeof ABSENT)[number];

/** An answer that another attempt may mend, after the pause that the server asked for. */
class PassingFault extends Error {
  constructor(
    message: string,
    readonly pause: number,
  ) {
    super(message);
  }
}

/** The body at a URL, or the status if the server has no such file. Follows redirects, and retries what may pass. */
export async function download(
  url: URL,
  { signal, patience = PATIENCE }: DownloadOptions = {},
): Promise<Buffer | Absence> {
  for (let attempt = 1; ; attempt++) {
    let pause = patience.pause * 2 ** (attempt - 1);
    try {
      return await downloadOnce(url, patience.silence, signal);
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof CoverminError) throw error;
      if (attempt >= patience.attempts)
        throw failure(url, `${causeOf(error)} (${plural(attempt, 'attempt')})`);
      if (error instanceof PassingFault) pause = Math.max(pause, error.pause);
      if (pause > LONGEST_PAUSE_MS)
        throw failure(url, `${causeOf(error)}, and asks to wait ${Math.ceil(pause / 1000)} s`);
    }
    await sleep(pause, undefined, { signal }).catch(() => signal?.throwIfAborted());
  }
}

/** Throws a CoverminError for what another attempt cannot mend. */
async function downloadOnce(url: URL, silence: number, signal?: AbortSignal): Promise<Buffer | Absence> {
  signal?.throwIfAborted();
  const request = new AbortController();
  const abort = (): void => request.abort();
  const timer = setTimeout(
    () => request.abort(new Error(`timed out after ${silence / 1000} s of silence`)),
    silence,
  );
  signal?.addEventListener('abort', abort);
  try {
    const response = await fetch(shownUrl(url) + url.search, {
      signal: request.signal,
      headers: headersFor(url),
    });
    const absence = ABSENT.find((status) => status === response.status);
    if (absence) return absence;
    if (!response.ok) {
      const answer = `the server answered ${response.status} ${response.statusText}`.trim();
      throw response.status >= 500 || [408, 429].includes(response.status)
        ? new PassingFault(answer, pauseAskedFor(response))
        : failure(url, answer);
    }
    const body = await readBody(response, url, () => timer.refresh());
    if (/^\s*</.test(body.toString('utf8', 0, 256))) {
      throw failure(
        url,
        'the server sent an HTML page instead of an array, such as an error or a sign-in page',
      );
    }
    return body;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    // An unread body would keep its connection, and so the process, alive.
    abort();
  }
}

/** `Retry-After` holds seconds or a date. */
function pauseAskedFor({ headers }: Response): number {
  const header = headers.get('retry-after') ?? '';
  return (/^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now()) || 0;
}

async function readBody(response: Response, url: URL, onData: () => void): Promise<Buffer> {
  const oversized = `it is over the limit of ${LIMITS.suiteFileBytes / 1e6} MB`;
  if (Number(response.headers.get('content-length')) > LIMITS.suiteFileBytes) throw failure(url, oversized);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    onData();
    chunks.push(chunk);
    size += chunk.length;
    if (size > LIMITS.suiteFileBytes) throw failure(url, oversized);
  }
  return Buffer.concat(chunks);
}

/** `fetch` refuses a URL with a user name in it, and wants the header instead. */
function headersFor({ username, password }: URL): Record<string, string> {
  if (username === '' && password === '') return {};
  return {
    authorization: `Basic ${Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64')}`,
  };
}

function causeOf(error: unknown): string {
  const message = messageOf(error);
  if (message === 'terminated') return 'the answer was cut off';
  const cause = (error as { cause?: { code?: string } }).cause;
  return cause ? messageOf(cause) || (cause.code ?? message) : message;
}

function failure(url: URL, cause: string): CoverminError {
  return new CoverminError(
    'FETCH',
    `Could not fetch ${shownUrl(url)}: ${cause}. Try again later, or name a mirror or a folder with --source.`,
  );
}
