// Jest's global teardown.
export default async function stopServers() {
  await Promise.all(globalThis.testServers.splice(0).map((server) => server.stop()));
}
