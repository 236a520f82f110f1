import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import net from 'node:net';
import { pipeline } from 'node:stream';
import kafkajs from 'kafkajs';
import { eventually, plainKafka } from '../../support/kafka.ts';
import { describeWithKafka, freePort, kafkaBrokers, until } from '../../support/servers.ts';
import { type Venue, arrival, collect, contract, expectOutage, numbered, open, publish } from './contract.ts';

const SESSION_TIMEOUT_MS = 6000;

/** The topic is made first. A publish to one that is still being made may reach only some of its partitions. */
async function kafkaVenue(brokers = kafkaBrokers!): Promise<Venue> {
  const options = { clientId: 'test', topicPrefix: `${randomUUID()}.`, sessionTimeoutMs: SESSION_TIMEOUT_MS };
  const topic = `${options.topicPrefix}policies`;
  const admin = await plainKafka().admin();
  // The mock cluster makes a topic only when it is asked about one.
  if (process.env.HOKEN_TEST_KAFKA_IS_REAL)
    await admin.createTopics({ topics: [{ topic }], waitForLeaders: false });
  await eventually(() => admin.fetchTopicOffsets(topic), 'every partition to have a leader');
  return { module: 'kafka', options: { ...options, brokers: brokers.split(',') } };
}

describeWithKafka('the Kafka transport', () => {
  contract(kafkaVenue);

  it.concurrent('keeps its place in the group through a handler that outlasts the session', async () => {
    const transport = open(await kafkaVenue());
    await publish(transport, numbered(2, 1));
    let endsAt: number | undefined;
    const received = collect(transport, {
      batchSize: 1,
      before() {
        endsAt ??= Date.now() + SESSION_TIMEOUT_MS + 3000;
        return until(() => Date.now() > endsAt!, 'the session time-out to pass');
      },
    });
    await arrival(received, 2);
    expect(received).toEqual(numbered(2, 1));
  });

  it.concurrent('commits what it handled, though commits fail and no other message comes', async () => {
    const venue = await kafkaVenue();
    const { prototype: broker } = createRequire(import.meta.url)('kafkajs/src/broker');
    const { offsetCommit } = broker;
    let commits = 0;
    broker.offsetCommit = function (request) {
      if (!request.groupId.endsWith('.unlucky') || ++commits > 2) return offsetCommit.call(this, request);
      throw new kafkajs.KafkaJSConnectionError('The coordinator has gone.');
    };
    const transport = open(venue);
    await publish(transport, numbered(1));
    collect(transport, { group: 'unlucky' });
    const positions = () => transport.positions('unlucky', 'policies').catch(() => []);
    await until(async () => (await positions()).some(({ read }) => read === 1), 'the commit', 20_000);
    expect(commits).toBe(3);
  });

  it.concurrent('reports a broker that is down, and starts consuming once it is up', async () => {
    const port = await freePort();
    const transport = open(await kafkaVenue(`127.0.0.1:${port}`));
    const received = await expectOutage(transport);

    const [host, brokerPort] = kafkaBrokers!.split(',')[0]!.split(':');
    const doorway = net.createServer((socket) => {
      pipeline(socket, net.connect(Number(brokerPort), host), socket, () => undefined);
    });
    doorway.listen(port, '127.0.0.1').unref();
    await eventually(() => publish(transport, numbered(1)), 'a publish');
    await arrival(received, 1);
    await until(() => transport.faults().length === 0, 'the fault to clear');
    expect(received).toEqual(numbered(1));
    doorway.close();
  });
});
