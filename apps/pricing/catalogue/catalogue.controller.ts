import { Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { cataloguePosition } from '#contracts';
import { Route, STAFF } from '#platform';
import { Catalogue } from './catalogue.ts';

@ApiTags('pricing')
@Controller('v1/catalogue')
export class CatalogueController {
  constructor(private readonly catalogue: Catalogue) {}

  @Route('GET', 'position', {
    summary: 'Read the position of the latest publication',
    access: STAFF,
    returns: cataloguePosition,
  })
  async position(): Promise<{ position: number }> {
    return { position: await this.catalogue.position() };
  }
}
