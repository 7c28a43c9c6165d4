/** What PGlite and a pg Pool have in common. */
export interface Database {
  query<Row>(sql: string, parameters?: unknown[]): Promise<{ rows: Row[] }>;
}
