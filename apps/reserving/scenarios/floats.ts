export const bytesOf = (floats: Float64Array): Uint8Array<ArrayBuffer> =>
  new Uint8Array(floats.slice().buffer);

/** A copy, because a driver's bytes need not be aligned. */
export const floatsOf = (bytes: Uint8Array): Float64Array => new Float64Array(new Uint8Array(bytes).buffer);

export function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let length = 0;
  for (const part of parts) {
    whole.set(part, length);
    length += part.length;
  }
  return whole;
}
