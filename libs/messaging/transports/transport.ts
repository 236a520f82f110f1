export interface OutgoingMessage {
  key: string;
  value: string | Buffer;
}

/** Messages as `packMessages` gives them. */
export interface Pack {
  lane: number;
  events: number;
  packed: Buffer;
}

/** As it came off the wire: another producer may have sent no key, and any bytes. */
export interface IncomingMessage {
  key: string | null;
  value: Buffer;
}

export interface TransportSubscription {
  /** Members of a group share a topic's partitions, and each group sees every message from the first. */
  group: string;
  topic: string;
  /** The most messages to pass to one call of `handle`. */
  batchSize: number;
  /** Takes messages of one partition, in order. If it throws, they come again after a back-off. */
  handle: (messages: IncomingMessage[]) => Promise<void>;
}

/** How far a group has got in one partition. Both count from the start of the log. */
export interface Position {
  partition: number;
  read: number;
  end: number;
}

/** A durable log that delivers at least once, and in order within a key. */
export interface Transport {
  /** Resolves once every message is stored. */
  publish(topic: string, messages: OutgoingMessage[]): Promise<void>;
  /** The same, for messages that are packed already. */
  publishPacked(topic: string, packs: Pack[]): Promise<void>;
  /** Returns at once, and keeps trying while the log cannot be reached. */
  subscribe(subscription: TransportSubscription): void;
  /** Leaves out partitions that nothing was ever published to. */
  positions(group: string, topic: string): Promise<Position[]>;
  /** One line for each subscription, of `group` or of all, that is not consuming at present. */
  faults(group?: string): string[];
  /** Lets running handlers finish, then disconnects. */
  close(): Promise<void>;
}
