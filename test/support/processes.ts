import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const CLI = path.resolve('dist/apps/cli/main.js');

const running = new Set();
const folders = [];

afterAll(async () => {
  await Promise.all([...running].map((child) => child.stop()));
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
});

export function scratchFolder() {
  folders.push(fs.mkdtempSync(path.join(os.tmpdir(), 'hoken-test-')));
  return folders.at(-1);
}

/** Starts Node with no settings but `env`, so that nothing of the developer's own is reached. */
export function startNode(args, env = {}, cwd = undefined) {
  const child = spawn(process.execPath, args, { cwd, env: { PATH: process.env.PATH, ...env } });
  const started = {
    stdout: '',
    stderr: '',
    ended: once(child, 'close').then(([code]) => {
      running.delete(started);
      return { code, stdout: started.stdout, stderr: started.stderr };
    }),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return started.ended;
    },
  };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (started[stream] += text));
  running.add(started);
  return started;
}

/** Runs `hoken` to its end. A string is split at its spaces. */
export function hoken(command, env = {}, cwd = undefined) {
  return startNode([CLI, ...(typeof command === 'string' ? command.split(' ') : command)], env, cwd).ended;
}
