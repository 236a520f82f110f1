import { SetMetadata } from '@nestjs/common';
import type { EventFamily } from '#contracts';
import type { Delivery, Handler } from './inbox.ts';
import type { History } from './republisher.ts';

export const EVENT_HANDLER = Symbol('event handler');
export const REPUBLISHED_HISTORY = Symbol('republished history');

export interface HandlerMetadata {
  family: EventFamily<unknown>;
  delivery: Delivery;
}

export interface HistoryMetadata {
  family: EventFamily<unknown>;
  position: number;
}

/** A decorator that compiles only on a method of this shape. */
type DecoratorOf<Shape> = <Method extends Shape>(
  target: object,
  name: string,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

/**
 * Makes a provider's method a handler of its service's inbox. The handlers of one family share a transaction,
 * and those of an imported module run before those of the module that imports it.
 */
export function OnEvent<Data>(
  family: EventFamily<Data>,
  delivery: Delivery = {},
): DecoratorOf<Handler<never, Data>> {
  return SetMetadata(EVENT_HANDLER, { family, delivery });
}

/**
 * Makes a provider's method the source from which these events are sent again. A service's histories are sent in
 * order of `position`, from 0. An unfinished republication stores the position, so a released one never changes.
 */
export function Republishes<Data>(
  family: EventFamily<Data>,
  { position }: { position: number },
): DecoratorOf<History<never, Data>> {
  return SetMetadata(REPUBLISHED_HISTORY, { family, position });
}
