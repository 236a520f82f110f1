/** Input that cannot be used. The message is written for whoever supplied it, and says what to change. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  /** The request field at fault, where there is one. */
  readonly field: string | undefined;

  constructor(message: string, field?: string) {
    super(message);
    this.field = field;
  }
}
