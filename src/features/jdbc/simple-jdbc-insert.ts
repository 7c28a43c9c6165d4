import { DataRetrievalFailureException, InvalidDataAccessApiUsageException } from './errors.js';
import { type JdbcTemplate, templateFor } from './jdbc-template.js';
import { type NamedValues, type Query, valueForColumn } from './parameters.js';
import { GeneratedKeyHolder } from './rows.js';
import { sourceOf } from './sources.js';

interface Insert {
  readonly sql: string;
  readonly columns: readonly string[];
  readonly keyColumns: readonly string[];
}

/** Inserts rows into one table, and asks the database which columns that has. */
export class SimpleJdbcInsert {
  readonly #template: JdbcTemplate;
  #table: string | undefined;
  #schema: string | undefined;
  #catalog: string | undefined;
  #columns: readonly string[] = [];
  #keyColumns: readonly string[] = [];
  #insert: Insert | undefined;

  /** Takes a data source or a `JdbcTemplate`. */
  constructor(dataSource: object) {
    this.#template = templateFor(dataSource);
  }

  withTableName(name: string): this {
    this.#checkUnused();
    this.#table = name;
    return this;
  }

  withSchemaName(name: string): this {
    this.#checkUnused();
    this.#schema = name;
    return this;
  }

  withCatalogName(name: string): this {
    this.#checkUnused();
    this.#catalog = name;
    return this;
  }

  /** Leaves the other columns to their defaults. Without this, a column that is given no value gets null. */
  usingColumns(...names: string[]): this {
    this.#checkUnused();
    this.#columns = names;
    return this;
  }

  usingGeneratedKeyColumns(...names: string[]): this {
    this.#checkUnused();
    this.#keyColumns = names;
    return this;
  }

  /** Gives the number of rows. */
  async execute(values: NamedValues): Promise<number> {
    return this.#template.count(queryOf(await this.#compile(), values));
  }

  async executeBatch(...batch: NamedValues[]): Promise<number[]> {
    const insert = await this.#compile();
    return this.#template.runBatch(batch.flat().map((values) => queryOf(insert, values)));
  }

  async executeAndReturnKey(values: NamedValues): Promise<number> {
    const key = (await this.executeAndReturnKeyHolder(values)).getKey();
    if (typeof key === 'number') return key;
    throw new DataRetrievalFailureException(
      `the generated key ${key} doesn't fit a number: use executeAndReturnKeyHolder`,
    );
  }

  async executeAndReturnKeyHolder(values: NamedValues): Promise<GeneratedKeyHolder> {
    if (this.#keyColumns.length === 0)
      throw new InvalidDataAccessApiUsageException("name the key's column with usingGeneratedKeyColumns");
    const insert = await this.#compile();
    const holder = new GeneratedKeyHolder();
    await this.#template.updateWithKeys(queryOf(insert, values), holder, insert.keyColumns);
    return holder;
  }

  #checkUnused(): void {
    if (this.#insert)
      throw new InvalidDataAccessApiUsageException("a SimpleJdbcInsert can't be changed once it has run");
  }

  /** Keeps the result and not its promise, so that no caller waits for another's transaction or shares its failure. */
  async #compile(): Promise<Insert> {
    if (this.#insert) return this.#insert;
    if (!this.#table) throw new InvalidDataAccessApiUsageException('name the table with withTableName');
    const table = [this.#catalog, this.#schema, this.#table].filter(Boolean).join('.');
    const { columns: all } = await this.#template.run({
      sql: `SELECT * FROM ${table} WHERE 1 = 0`,
      list: [],
    });
    const spelt = (name: string): string =>
      all.includes(name) ? name : (all.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
    const keyColumns = this.#keyColumns.map(spelt);
    const wanted = this.#columns.length > 0 ? this.#columns.map(spelt) : all;
    const columns = wanted.filter((name) => !keyColumns.includes(name));

    const isMySql = sourceOf(this.#template.getDataSource()).sample().dialect === 'mysql';
    const quote = isMySql ? '`' : '"';
    const names = columns.map((name) => quote + name.replaceAll(quote, quote + quote) + quote);
    const row =
      columns.length > 0 || isMySql
        ? `(${names.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`
        : 'DEFAULT VALUES';
    return (this.#insert = { sql: `INSERT INTO ${table} ${row}`, columns, keyColumns });
  }
}

function queryOf({ sql, columns }: Insert, values: NamedValues): Query {
  return { sql, list: columns.map((column) => valueForColumn(values, column)) };
}
