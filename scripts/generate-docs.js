// Rewrites the documents that are made from the schemas. Tests fail while they are out of date.
import fs from 'node:fs';
import { CALCULATORS } from '#calculators';
import { asyncApiDocument } from '#contracts';
import { calculatorReference } from '../dist/libs/calculators/reference.js';

fs.writeFileSync('docs/asyncapi.json', `${JSON.stringify(asyncApiDocument(), null, 2)}\n`);
fs.writeFileSync('docs/calculators.md', calculatorReference(CALCULATORS));
