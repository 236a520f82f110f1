import { createRequire } from 'node:module';
import { decompress as unzstd } from 'fzstd';
import kafkajs from 'kafkajs';

// Neither package has types.
const load = createRequire(import.meta.url);
const lz4 = load('lz4js') as { decompress: (frame: Uint8Array) => Uint8Array };
const snappy = load('snappyjs') as { uncompress: (block: Uint8Array) => Uint8Array };

const XERIAL_MAGIC = Buffer.from('82534e4150505900', 'hex');
const XERIAL_HEADER_BYTES = 16;

/** Java's producer frames its snappy blocks, each after its length. Other producers send one bare block. */
export function unsnappy(batch: Buffer): Uint8Array {
  if (!batch.subarray(0, XERIAL_MAGIC.length).equals(XERIAL_MAGIC)) return snappy.uncompress(batch);
  const blocks: Uint8Array[] = [];
  for (let start = XERIAL_HEADER_BYTES; start < batch.length;) {
    const end = start + 4 + batch.readUInt32BE(start);
    blocks.push(snappy.uncompress(batch.subarray(start + 4, end)));
    start = end;
  }
  return Buffer.concat(blocks);
}

/** kafkajs has only gzip, which is all that Hoken writes. Other producers may use any of these. */
export function registerDecompressors(): void {
  const { CompressionCodecs: codecs, CompressionTypes: types } = kafkajs;
  const reading = (expand: (batch: Buffer) => Uint8Array) => () => ({
    decompress: (batch: Buffer) => Buffer.from(expand(batch)),
  });
  codecs[types.Snappy] = reading(unsnappy);
  codecs[types.LZ4] = reading((batch) => lz4.decompress(batch));
  codecs[types.ZSTD] = reading((batch) => unzstd(batch));
}
