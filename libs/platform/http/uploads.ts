import { createWriteStream } from 'node:fs';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { applyDecorators } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { label, validate } from '#contracts';
import { CodedError, InputError } from '#errors';
import { type InputFile, checksumOf } from '#intake';
import { Problem } from '../problem.ts';
import type { WriteRequest } from './idempotency.ts';
import { checkJsonLimits } from './json-limits.ts';

const malformedUpload = (): Problem => new Problem('malformed-request', { code: 'upload-malformed' });

export interface Upload<Options> {
  file: InputFile;
  sha256: string;
  options: Options;
}

/** Documents a route that calls `withUpload`. */
export function TakesUpload(options: z.ZodType): MethodDecorator {
  const properties = {
    file: { type: 'string', format: 'binary' },
    options: z.toJSONSchema(options, { io: 'input', target: 'openapi-3.0' }) as object,
  };
  return applyDecorators(
    ApiConsumes('multipart/form-data'),
    ApiBody({ schema: { type: 'object', required: ['file', 'options'], properties } }),
  );
}

/** Gives `work` the path of a file to write, which is removed afterwards. */
export async function withScratchFile<Result>(work: (file: string) => Promise<Result>): Promise<Result> {
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'hoken-file-'));
  try {
    return await work(path.join(folder, 'content'));
  } finally {
    await fs.rm(folder, { recursive: true, force: true });
  }
}

function parseOptions(part: unknown): unknown {
  try {
    return typeof part === 'string' ? JSON.parse(part) : part;
  } catch {
    throw new InputError({ code: 'upload-options-not-json' }, 'options');
  }
}

/** Writes the file to `scratch`, and gives its name and the options as they were sent. */
async function receiveParts(
  request: FastifyRequest,
  scratch: string,
  maxBytes: number,
): Promise<{ name: string; given: unknown }> {
  let name: string | undefined;
  let given: unknown = {};
  for await (const part of request.parts({ limits: { fileSize: maxBytes, files: 1, fields: 1 } })) {
    if (part.type === 'file' && part.fieldname === 'file') {
      name = validate(label, part.filename || 'upload', 'file name');
      part.file.once('limit', () =>
        part.file.destroy(
          new Problem('too-large', { code: 'upload-too-large', mebibytes: maxBytes / 2 ** 20 }),
        ),
      );
      await pipeline(part.file, createWriteStream(scratch));
    } else if (part.type === 'field' && part.fieldname === 'options') {
      given = parseOptions(part.value);
      checkJsonLimits(given);
    } else {
      throw malformedUpload();
    }
  }
  if (name === undefined) throw malformedUpload();
  return { name, given };
}

/** The multipart parser throws plain errors for a broken form. Hoken's own, the plugin's and the disk's pass through. */
function blameForm(error: unknown): never {
  const isKnown =
    error instanceof CodedError || ['statusCode', 'syscall'].some((key) => key in Object(error));
  throw isKnown ? error : malformedUpload();
}

/** Streams an upload to a scratch file for `work`, whose write request covers the file's content too. */
export async function withUpload<Options extends object, Result>(
  { request, write }: { request: FastifyRequest; write: WriteRequest },
  { schema, maxBytes }: { schema: z.ZodType<Options>; maxBytes: number },
  work: (upload: Upload<Options>, write: WriteRequest) => Promise<Result>,
): Promise<Result> {
  if (!request.isMultipart()) throw malformedUpload();
  return withScratchFile(async (scratch) => {
    const { name, given } = await receiveParts(request, scratch, maxBytes).catch(blameForm);
    const file = { name, path: scratch };
    const upload = { file, sha256: await checksumOf(file), options: validate(schema, given) };
    const asked = { ...upload.options, minCataloguePosition: undefined };
    return work(upload, { ...write, content: [write.content, upload.sha256, asked] });
  });
}
