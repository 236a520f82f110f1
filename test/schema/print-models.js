// A Prisma generator that writes the parsed schema to its output file. Prisma speaks JSON-RPC to it, a line at a time.
import fs from 'node:fs';
import readline from 'node:readline';

for await (const line of readline.createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  if (method === 'generate')
    fs.writeFileSync(params.generator.output.value, JSON.stringify(params.dmmf.datamodel));
  console.error(
    JSON.stringify({ jsonrpc: '2.0', id, result: method === 'getManifest' ? { manifest: {} } : null }),
  );
}
