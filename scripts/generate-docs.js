// Rewrites the documents that are made from the schemas. Tests fail while they are out of date.
import fs from 'node:fs';
import { CALCULATORS } from '#calculators';
import { SERVICES, asyncApiDocument } from '#contracts';
import { MESSAGES } from '#errors';
import { openApiDocument } from '#hosting';
import { loadServices } from '../dist/apps/cli/serve/services.js';
import { calculatorReference } from '../dist/libs/calculators/reference.js';
import { codeReference } from './code-reference.js';

const json = (document) => `${JSON.stringify(document, null, 2)}\n`;

fs.writeFileSync('docs/openapi.json', json(await openApiDocument(await loadServices(SERVICES))));
fs.writeFileSync('docs/asyncapi.json', json(asyncApiDocument()));
fs.writeFileSync('docs/calculators.md', calculatorReference(CALCULATORS));
fs.writeFileSync('docs/error-codes.md', codeReference(MESSAGES));
