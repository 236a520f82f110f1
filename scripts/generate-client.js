// Writes the console's view of the API from docs/openapi.json: its types, and the roles of each route.
import fs from 'node:fs';
import openapiTS, { astToString } from 'openapi-typescript';

const FOLDER = 'apps/console/generated';
const document = JSON.parse(fs.readFileSync('docs/openapi.json', 'utf8'));

const roles = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => [`${method} ${path}`, operation['x-roles'] ?? []]),
);
const calculators = Object.entries(document.paths)
  .filter(([path]) => path.includes('/calculators/'))
  .map(([path, { post }]) => ({ name: path.split('/').at(-1), path, summary: post.summary }));

fs.mkdirSync(FOLDER, { recursive: true });
fs.writeFileSync(
  `${FOLDER}/openapi.ts`,
  astToString(await openapiTS(document, { defaultNonNullable: false })),
);
fs.writeFileSync(
  `${FOLDER}/routes.ts`,
  `export const ROLES_BY_ROUTE = ${JSON.stringify(Object.fromEntries(roles))} as const;
export const CALCULATORS = ${JSON.stringify(calculators)} as const;
`,
);
