import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Page, SERVICES, SERVICE_PATHS, type ServiceName } from '#contracts';
import { InputError, SetupError } from '#errors';
import { fileSize } from '../documents.ts';
import { language } from '../language.ts';
import { ApiError, errorOf } from './api-error.ts';

const ATTEMPTS = 5;
const RETRY_MS = 500;

type Query = Record<string, string | number | undefined>;

async function bodyOf<Body>(response: Response): Promise<Body> {
  try {
    return (await response.json()) as Body;
  } catch {
    throw new ApiError({ code: 'server-answer-unreadable', url: response.url });
  }
}

export function formatOf(file: string): string {
  const format = path.extname(file).slice(1).toLowerCase();
  if (format !== 'csv' && format !== 'xlsx') throw new InputError({ code: 'export-format-unknown', file });
  return format;
}

/** A route under `/v1`, with each value escaped. */
export function route(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}

export class Api {
  constructor(
    private readonly urlOf: (service: ServiceName) => string | undefined,
    private readonly token: string,
    private readonly idempotencyKey: string | undefined,
  ) {}

  async get<Body>(target: string, query: Query = {}): Promise<Body> {
    return bodyOf(await this.send(target, query));
  }

  /** Asks once, and does not wait long. */
  async once<Body>(target: string, patienceMs = 5000, query: Query = {}): Promise<Body> {
    return bodyOf(await this.send(target, query, { signal: AbortSignal.timeout(patienceMs) }, 1));
  }

  /** For what only refines a command, from a service that may not be there. */
  peek<Body>(target: string, query?: Query): Promise<Body | undefined> {
    return this.once<Body>(target, 2000, query).catch(() => undefined);
  }

  async all<Item>(target: string, query: Query = {}): Promise<Item[]> {
    const items: Item[] = [];
    let { cursor } = query;
    do {
      const page = await this.get<Page<Item>>(target, { ...query, cursor, limit: 1000 });
      items.push(...page.items);
      cursor = page.nextCursor;
    } while (cursor !== undefined);
    return items;
  }

  post<Body>(target: string, body: object): Promise<Body> {
    return this.write(target, JSON.stringify(body), { 'content-type': 'application/json' });
  }

  /** For a command's second write, which must not share the key of its first. */
  withOwnKeys(): Api {
    return new Api(this.urlOf, this.token, undefined);
  }

  async upload<Body>(target: string, file: string, options: object): Promise<Body> {
    await fileSize(file);
    const form = new FormData();
    form.set('options', JSON.stringify(options));
    form.set('file', await fs.openAsBlob(file), path.basename(file));
    return this.write(target, form, {});
  }

  /** The file appears only once it is whole. Its extension chooses the format. */
  async download(target: string, file: string, query: Query = { format: formatOf(file) }): Promise<void> {
    const { body } = await this.send(target, query);
    const partial = `${file}.${process.pid}.part`;
    try {
      await pipeline(body ?? [], fs.createWriteStream(partial));
      fs.renameSync(partial, file);
    } catch (error) {
      fs.rmSync(partial, { force: true });
      const cause = (error as NodeJS.ErrnoException).code ?? ({ code: 'download-broke-off' } as const);
      throw new SetupError({ code: 'file-unwritable', file, cause });
    }
  }

  /** Lets another service wait for what has just been published. */
  async cataloguePosition(): Promise<number | undefined> {
    return (await this.peek<{ position: number }>('catalogue/position'))?.position;
  }

  private async write<Body>(
    target: string,
    body: string | FormData,
    headers: Record<string, string>,
  ): Promise<Body> {
    const key = encodeURIComponent(this.idempotencyKey ?? randomUUID());
    const response = await this.send(
      target,
      {},
      { method: 'POST', body, headers: { ...headers, 'idempotency-key': key } },
    );
    return bodyOf(response);
  }

  /** Every request is safe to repeat, since writes carry a key. */
  private async send(
    target: string,
    query: Query,
    init: Omit<RequestInit, 'headers'> & { headers?: Record<string, string> } = {},
    attempts = ATTEMPTS,
  ): Promise<Response> {
    const url = this.addressOf(target, query);
    const headers = { ...init.headers, 'accept-language': language, authorization: `Bearer ${this.token}` };
    for (let attempt = 1; ; attempt++) {
      const response = await fetch(url, { ...init, headers }).catch(() => undefined);
      if (response?.ok) return response;
      const refusal = response
        ? await errorOf(response)
        : new ApiError({ code: 'server-unreachable', origin: url.origin });
      if (attempt === attempts || ![undefined, 502, 503].includes(refusal.status)) throw refusal;
      await sleep(RETRY_MS);
    }
  }

  private addressOf(target: string, query: Query): URL {
    const [first = ''] = target.split('/');
    const service = SERVICES.find((name) => SERVICE_PATHS[name].includes(first));
    const base = service && this.urlOf(service);
    if (!base || !URL.canParse(base))
      throw new ApiError({ code: 'server-address-missing', service: service ?? first });
    const url = new URL(`${base.replace(/\/$/, '')}/v1/${target}`);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, String(value));
    return url;
  }
}
