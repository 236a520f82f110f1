import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { z } from 'zod';
import { validate } from '#contracts';

/** Applies the `schema` of `@Body`, `@Query` and `@Param`. Unlike Nest's own pipe, it reports the value at fault. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { schema, data: name }: ArgumentMetadata): unknown {
    if (!(schema instanceof z.ZodType)) return value;
    return validate(schema, value, name);
  }
}
