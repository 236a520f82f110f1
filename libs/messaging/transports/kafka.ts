import kafkajs, { type Admin, type Producer } from 'kafkajs';
import { KafkaClient, type KafkaClientOptions, REQUEST_TIMEOUT_MS } from './kafka-client.ts';
import { KafkaMember } from './kafka-member.ts';
import { unpackMessages } from './packed-messages.ts';
import { splitBySize } from './split-by-size.ts';
import type { OutgoingMessage, Pack, Position, Transport, TransportSubscription } from './transport.ts';

/** Under a broker's default limit of 1 MiB, even if nothing compresses. */
const REQUEST_BYTES = 900_000;
const ALL_REPLICAS = -1;
const DEFAULT_SESSION_TIMEOUT_MS = 30_000;

export interface KafkaTransportOptions extends KafkaClientOptions {
  /** Put before topics and groups, so that environments can share a cluster. */
  topicPrefix?: string;
  /** How long a silent member keeps its partitions. Brokers accept 6 seconds or more by default. */
  sessionTimeoutMs?: number;
}

export class KafkaTransport implements Transport {
  private readonly client: KafkaClient;
  private readonly prefix: string;
  private readonly members: KafkaMember[] = [];
  private producer: Producer;
  private admin: Admin;
  private closed: Promise<void> | undefined;

  constructor(private readonly options: KafkaTransportOptions) {
    this.client = new KafkaClient(options);
    this.prefix = options.topicPrefix ?? '';
    this.producer = this.newProducer();
    this.admin = this.newAdmin();
  }

  async publish(topic: string, messages: OutgoingMessage[]): Promise<void> {
    const { producer } = this;
    try {
      await producer.connect();
      for (const run of splitBySize(messages, REQUEST_BYTES)) {
        await producer.send({
          topic: this.prefix + topic,
          messages: run,
          acks: ALL_REPLICAS,
          timeout: REQUEST_TIMEOUT_MS,
          compression: kafkajs.CompressionTypes.GZIP,
        });
      }
    } catch (error) {
      // The next attempt starts from the configured brokers, not from a stale view of the cluster.
      if (this.producer === producer) this.producer = this.newProducer();
      void producer.disconnect().catch(() => undefined);
      throw error;
    }
  }

  publishPacked(topic: string, packs: Pack[]): Promise<void> {
    return this.publish(
      topic,
      packs.flatMap(({ packed }) => unpackMessages(packed)),
    );
  }

  subscribe(subscription: TransportSubscription): void {
    const { group, topic } = subscription;
    const { sessionTimeoutMs = DEFAULT_SESSION_TIMEOUT_MS } = this.options;
    const prefixed = { ...subscription, group: this.prefix + group, topic: this.prefix + topic };
    const member = new KafkaMember(prefixed, { ...this.options, sessionTimeoutMs });
    this.members.push(member);
    member.start();
  }

  async positions(group: string, name: string): Promise<Position[]> {
    const { admin } = this;
    const topic = this.prefix + name;
    try {
      await admin.connect();
      const ends = await admin.fetchTopicOffsets(topic);
      const [committed] = await admin.fetchOffsets({ groupId: this.prefix + group, topics: [topic] });
      return ends
        .map(({ partition, low, high }) => {
          const offset = committed?.partitions.find((own) => own.partition === partition)?.offset;
          return { partition, read: Math.max(Number(low), Number(offset ?? -1)), end: Number(high) };
        })
        .filter(({ end }) => end > 0);
    } catch (error) {
      if (this.admin === admin) this.admin = this.newAdmin();
      void admin.disconnect().catch(() => undefined);
      throw error;
    }
  }

  faults(group?: string): string[] {
    return this.members
      .filter(({ subscription }) => group === undefined || subscription.group === this.prefix + group)
      .flatMap((member) => member.fault ?? []);
  }

  close(): Promise<void> {
    return (this.closed ??= this.disconnect());
  }

  private newAdmin(): Admin {
    return this.client.kafka.admin({ retry: { retries: 0 } });
  }

  private newProducer(): Producer {
    return this.client.kafka.producer({
      // Java's partitioner, so that a key lands where other producers would put it.
      createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
      // A retry by kafkajs skips brokers that have answered, even if one has since taken over a failed partition.
      retry: { retries: 0 },
    });
  }

  private async disconnect(): Promise<void> {
    await Promise.all(this.members.map((member) => member.stop()));
    await this.client.close(Promise.all([this.producer.disconnect(), this.admin.disconnect()]));
  }
}
