import { setTimeout as sleep } from 'node:timers/promises';
import { signToken } from '#platform';

const PATIENCE_MS = 8000;
const RESEND_SHARE = 0.15;

/** A policy system's client: it repeats a request under its key, at any replica, until it has an answer. */
export class Client {
  /** Every write, with its answer. Each has a user of its own, by whom the checker finds it in the record. */
  writes = [];
  retries = 0;
  /** What no fault excuses. */
  surprises = [];

  constructor(cluster, random) {
    this.cluster = cluster;
    this.random = random;
  }

  async read(target) {
    return (await this.send('GET', target, undefined, { user: 'reader' })).body;
  }

  async write(kind, target, body, user) {
    const key = `write-${this.writes.length}`;
    const write = { kind, target, body, user: user ?? key };
    this.writes.push(write);
    const send = () => this.send('POST', target, body, { user: write.user, key });
    const { status, body: answer } = await send();
    // As if the answer had been lost on its way.
    if (
      status < 300 &&
      this.random.uniform() < RESEND_SHARE &&
      JSON.stringify((await send()).body) !== JSON.stringify(answer)
    )
      this.surprises.push(`${key} had another answer when it was repeated.`);
    return Object.assign(write, { acknowledged: status < 300, answer });
  }

  async send(method, target, body, { user, key }) {
    const token = await signToken(this.cluster.system.secret, user, ['admin'], 1);
    for (const deadline = Date.now() + 180_000; Date.now() < deadline; this.retries++) {
      const hosts = this.cluster.hostsFor(target);
      const { url } = hosts[Math.floor(Math.random() * hosts.length)];
      const options = {
        url,
        token,
        headers: key && { 'idempotency-key': key },
        signal: AbortSignal.timeout(PATIENCE_MS),
      };
      const response = await this.cluster.system
        .request(method, target, body, options)
        .catch(() => undefined);
      if (response?.status < 500) return response;
      if (response?.status === 500) this.surprises.push(`${method} ${target} answered 500.`);
      await sleep(200);
    }
    throw new Error(`${method} ${target} was never answered.`);
  }
}
