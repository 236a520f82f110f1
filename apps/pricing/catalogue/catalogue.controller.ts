import { Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { cataloguePosition } from '#contracts';
import { Database, Route, STAFF } from '#platform';
import { catalogueReach } from '#replicas';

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
