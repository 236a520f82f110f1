// Rewrites the documents that are made from the schemas. Tests fail while they are out of date.
import fs from 'node:fs';
import { asyncApiDocument } from '#contracts';

fs.writeFileSync('docs/asyncapi.json', `${JSON.stringify(asyncApiDocument(), null, 2)}\n`);
