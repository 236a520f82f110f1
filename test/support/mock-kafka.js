import { spawn } from 'node:child_process';
import { once } from 'node:events';
import readline from 'node:readline';

/**
 * Starts librdkafka's mock cluster, which speaks Kafka's wire protocol on loopback and lives until
 * stopped or until this process ends. Resolves to undefined if kcat is missing or has no mock.
 */
export function startMockKafka() {
  const args = ['-P', '-t', 'keepalive', '-b', '127.0.0.1:1', '-X', 'test.mock.num.brokers=3'];
  const kcat = spawn('kcat', args, { stdio: ['pipe', 'ignore', 'pipe'] });
  const stop = async () => {
    if (kcat.kill('SIGKILL')) await once(kcat, 'close');
  };
  return new Promise((resolve) => {
    kcat.on('error', () => resolve(undefined));
    kcat.on('close', () => resolve(undefined));
    readline.createInterface(kcat.stderr).on('line', (line) => {
      const brokers = /replaced with (\S+)/.exec(line)?.[1];
      if (brokers) resolve({ name: "librdkafka's mock cluster", brokers, stop });
    });
  });
}
