/** Like `Promise.all`, but both have ended before a failure is passed on. A rollback then cannot cross with a write. */
export async function both<One, Other>(one: One, other: Other): Promise<[Awaited<One>, Awaited<Other>]> {
  await Promise.allSettled([one, other]);
  return Promise.all([one, other]);
}
