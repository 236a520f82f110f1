/** Raw SQL with bound values: what libs need of any service's Prisma client or transaction. */
export interface Sql {
  $queryRaw<Rows>(query: TemplateStringsArray, ...values: unknown[]): Promise<Rows>;
  $executeRaw(query: TemplateStringsArray, ...values: unknown[]): Promise<number>;
}
