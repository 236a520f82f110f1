import { Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { catalogueReach } from '#book';
import { cataloguePosition } from '#contracts';
import { Database, Route, STAFF } from '#platform';

@ApiTags('pricing')
@Controller('v1/catalogue')
export class CatalogueController {
  constructor(private readonly database: Database) {}

  @Route('GET', 'position', {
    summary: 'Read the position of the latest publication',
    access: STAFF,
    returns: cataloguePosition,
  })
  async position(): Promise<{ position: number }> {
    return { position: (await catalogueReach(this.database.client)).highest };
  }
}
