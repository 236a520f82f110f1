import { Argument, type Command } from 'commander';
import { type DeadLetter, type ReplayOutcome, SERVICES } from '#contracts';
import { route } from '../api/api.ts';
import { table } from '../output/layout.ts';
import { calls } from './action.ts';

export function define(noun: Command): void {
  const service = new Argument('<service>').choices(SERVICES);
  calls(
    noun.command('list').description("list a service's dead letters").addArgument(service),
    ({ api, args: [name] }) => api.all<DeadLetter>(route`${name}/dead-letters`),
    (letters) =>
      table(letters, { id: 'figure', topic: 'text', key: 'text', receivedAt: 'text', reason: 'text' }),
  );
  calls(
    noun.command('replay').description('try them all again, oldest first').addArgument(service),
    ({ api, args: [name] }) => api.post<ReplayOutcome>(route`${name}/dead-letters/replays`, {}),
    ({ replayed, remaining }) => `${replayed} replayed, ${remaining} remaining`,
  );
  calls(
    noun.command('discard').description('give one up for good').addArgument(service).argument('<id>'),
    ({ api, args: [name, id] }) => api.post(route`${name}/dead-letters/${id}/discard`, {}),
    () => 'Discarded. Replay any that waited behind it.',
  );
}
