import type { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import tls from 'node:tls';
import kafkajs, { type Kafka, type LogEntry } from 'kafkajs';
import type { SASLOptions } from 'kafkajs';
import type { Logger } from '#platform';
import { registerDecompressors } from './kafka-codecs.ts';

const CONNECT_TIMEOUT_MS = 3000;
export const REQUEST_TIMEOUT_MS = 10_000;
const DISCONNECT_WAIT_MS = 1000;
const KEEP_ALIVE_MS = 60_000;

interface RequestQueue extends EventEmitter {
  pending: unknown[];
  scheduleCheckPendingRequests: (this: RequestQueue) => void;
}

// kafkajs 2.2.4 re-arms this timer with a negative delay when nothing is pending, which spins at 1 ms.
const { prototype: requestQueue } = createRequire(import.meta.url)('kafkajs/src/network/requestQueue') as {
  prototype: RequestQueue;
};
const { scheduleCheckPendingRequests } = requestQueue;
requestQueue.scheduleCheckPendingRequests = function () {
  if (this.pending.length > 0) scheduleCheckPendingRequests.call(this);
};
// Each disconnect from a silent broker listens until the queue has drained, and Node would call that a leak.
requestQueue.setMaxListeners(Infinity);

registerDecompressors();

/** kafkajs calls every retry an error. Only one thing that matters fails to reach us as an exception too. */
function logEntry({ namespace, log: kafka }: LogEntry, log: Logger): void {
  if (kafka.message === 'Offset out of range, resetting to default offset') {
    log.error(
      { kafka },
      'Kafka no longer holds the next unread message. Have its owner republish the topic.',
    );
  } else {
    log.debug({ kafka }, `kafkajs ${namespace}`);
  }
}

export interface KafkaClientOptions {
  brokers: string[];
  clientId: string;
  tls?: Pick<tls.ConnectionOptions, 'ca' | 'cert' | 'key'>;
  sasl?: { mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512'; username: string; password: string };
  log: Logger;
}

/** kafkajs, with its sockets tracked here, because its own disconnect waits for as long as a broker stays silent. */
export class KafkaClient {
  readonly kafka: Kafka;
  private readonly sockets = new Set<net.Socket>();
  private closed = false;

  constructor(private readonly options: KafkaClientOptions) {
    const { brokers, clientId, sasl, log } = options;
    this.kafka = new kafkajs.Kafka({
      brokers,
      clientId,
      sasl: sasl as SASLOptions | undefined,
      connectionTimeout: CONNECT_TIMEOUT_MS,
      requestTimeout: REQUEST_TIMEOUT_MS,
      // Enough to try every broker. Outlasting an outage is the caller's job, as it can report one.
      retry: { retries: brokers.length, initialRetryTime: 50, maxRetryTime: 100 },
      socketFactory: ({ host, port, onConnect }) => this.connect(host, port, onConnect),
      logLevel: kafkajs.logLevel.INFO,
      logCreator: () => (entry) => logEntry(entry, log),
    });
  }

  /** Waits a moment for `disconnecting` to end, then cuts every connection. */
  async close(disconnecting: Promise<unknown> | undefined): Promise<void> {
    await Promise.race([
      disconnecting?.catch(() => undefined),
      sleep(DISCONNECT_WAIT_MS, undefined, { ref: false }),
    ]);
    this.closed = true;
    for (const socket of this.sockets) socket.destroy(new Error('The client is closed.'));
  }

  private connect(host: string, port: number, onConnect: () => void): net.Socket {
    if (this.closed) return new net.Socket().destroy(new Error('The client is closed.'));
    const { tls: trust } = this.options;
    const socket = trust
      ? tls.connect({ ...trust, host, port, servername: net.isIP(host) ? undefined : host }, onConnect)
      : net.connect(port, host, onConnect);
    this.sockets.add(socket);
    // kafkajs calls unref() each time that it drops a dead connection, and each call leaves a listener.
    socket.setMaxListeners(0);
    return socket
      .setNoDelay()
      .setKeepAlive(true, KEEP_ALIVE_MS)
      .once('close', () => this.sockets.delete(socket));
  }
}
