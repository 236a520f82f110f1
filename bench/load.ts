import { once } from 'node:events';
import net from 'node:net';
import { secondsSince } from './cluster.ts';

const CONNECTIONS = 16;

export interface Load {
  perSecond: number;
  p99Ms: number;
}

/** Keeps 16 connections busy until `done`. It speaks bare HTTP/1.1, so as to leave the cores to the server. */
export async function load(
  url: string,
  token: string,
  nextPath: () => string,
  done: () => boolean,
): Promise<Load> {
  const { hostname, port } = new URL(url);
  const latencies: number[] = [];
  const start = performance.now();
  const connection = async (): Promise<void> => {
    const socket = net.connect(Number(port), hostname).setNoDelay();
    while (!done()) {
      const sent = performance.now();
      socket.write(
        `GET ${nextPath()} HTTP/1.1\r\nhost: ${hostname}\r\nauthorization: Bearer ${token}\r\n\r\n`,
      );
      let response = '';
      do response += ((await once(socket, 'data')) as [Buffer])[0].toString('latin1');
      while (
        response.length <
        response.indexOf('\r\n\r\n') + 4 + Number(/content-length: (\d+)/i.exec(response)?.[1] ?? Infinity)
      );
      if (!response.startsWith('HTTP/1.1 200')) throw new Error(response);
      latencies.push(performance.now() - sent);
    }
    socket.destroy();
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  latencies.sort((a, b) => a - b);
  return {
    perSecond: latencies.length / secondsSince(start),
    p99Ms: latencies[Math.floor(0.99 * latencies.length)] ?? NaN,
  };
}

export function forSeconds(seconds: number): () => boolean {
  const start = performance.now();
  return () => secondsSince(start) > seconds;
}
