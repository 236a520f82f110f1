import type { Message } from '#errors';

/** Why a cell has no value. It is returned, not thrown: a file can hold a million of them. */
export class Unreadable {
  constructor(
    readonly message: Message,
    /** The rest of its column may yet settle how to read it. */
    readonly isUnsettled = false,
  ) {}
}
