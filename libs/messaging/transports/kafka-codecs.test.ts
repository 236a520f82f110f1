import { unsnappy } from './kafka-codecs.ts';

// A snappy block of one literal: its length, a tag of (length − 1) × 4, and the bytes.
const block = (text) => Buffer.concat([Buffer.from([text.length, (text.length - 1) * 4]), Buffer.from(text)]);

it("reads snappy as Java's producer frames it", () => {
  const framed = [block('first '), block('second')].flatMap((bytes) => [
    Buffer.from([0, 0, 0, bytes.length]),
    bytes,
  ]);
  const batch = Buffer.concat([Buffer.from('82534e41505059000000000100000001', 'hex'), ...framed]);
  expect(Buffer.from(unsnappy(batch)).toString()).toBe('first second');
});
