// Spring's three ways to run SQL. Each joins the current transaction of its data source, if there is one.
import { entriesIn } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { drive, type MaybeAsync, promiseOf } from '../support/maybe-async.js';
import type { Connection, Result, Source, Statement } from './database.js';
import { currentLevel, onConnection } from './database-transaction.js';
import { InvalidDataAccessApiUsageException, translated } from './errors.js';
import { sqlInTransaction } from './joining.js';
import { bind, type NamedValues, type Query } from './parameters.js';
import {
  type ColumnType,
  type GeneratedKeyHolder,
  isExtractor,
  isMapping,
  mapRows,
  onlyOne,
  type ResultSetExtractor,
  type Row,
  type RowMapper,
  rowsOf,
  singleColumnOf,
  type ValueOf,
} from './rows.js';
import { sourceOf } from './sources.js';

type Mapping = RowMapper<unknown> | ColumnType;
type KeyHolder = Pick<GeneratedKeyHolder, 'getKeyList'>;

/** Runs SQL whose parameters are `?`. Their values follow as arguments, or as one array. */
export class JdbcTemplate {
  /** In seconds. A transaction's own timeout comes first. */
  queryTimeout = -1;
  /** Further rows of a result are left out. */
  maxRows = -1;
  #dataSource: object | undefined;
  #source: Source | undefined;

  constructor(dataSource?: object) {
    if (dataSource) this.setDataSource(dataSource);
  }

  setDataSource(dataSource: object): void {
    this.#source = sourceOf(dataSource);
    this.#dataSource = dataSource;
  }

  getDataSource(): object | undefined {
    return this.#dataSource;
  }

  /** @internal */
  afterPropertiesSet(): void {
    if (!this.#source) throw new BeansError('unset-property', 'a JdbcTemplate needs a "dataSource"');
  }

  /** Sends the text as it is. */
  async execute(sql: string): Promise<void> {
    await drive(this.#send(sql, (connection, text) => connection.run(text)));
  }

  /** Gives the number of rows. A key holder may follow the values, and then the names of the keys' columns. */
  update(sql: string, ...values: unknown[]): Promise<number> {
    const at = values.findIndex((each) => hasMethod(each, 'getKeyList'));
    if (at < 0) return this.count({ sql, list: listOf(values) });
    return this.updateWithKeys(
      { sql, list: listOf(values.slice(0, at)) },
      values[at] as KeyHolder,
      values.slice(at + 1).flat() as string[],
    );
  }

  /** Runs one statement for each list of values, or else each of several statements. Gives their numbers of rows. */
  batchUpdate(sql: string, batch: readonly (readonly unknown[])[]): Promise<number[]>;
  batchUpdate(...statements: string[]): Promise<number[]>;
  batchUpdate(sql: string, ...rest: unknown[]): Promise<number[]> {
    if (Array.isArray(rest[0]))
      return this.runBatch(rest[0].map((values) => ({ sql, list: listOf([values]) })));
    return this.runBatch([sql, ...rest].map((each) => ({ sql: String(each), list: [] })));
  }

  query<T, R = Row>(sql: string, mapper: RowMapper<T, R>, ...values: unknown[]): Promise<T[]>;
  query<T, R = Row>(sql: string, values: readonly unknown[], mapper: RowMapper<T, R>): Promise<T[]>;
  query<T>(sql: string, extractor: ResultSetExtractor<T>, ...values: unknown[]): Promise<T>;
  query<T>(sql: string, values: readonly unknown[], extractor: ResultSetExtractor<T>): Promise<T>;
  async query(sql: string, ...rest: unknown[]): Promise<unknown> {
    const extractor = [rest[0], rest.at(-1)].find(isExtractor);
    if (!extractor) return this.queryForList(sql, ...rest);
    const list = listOf(rest.filter((each) => each !== extractor));
    return extractor.extractData(rowsOf(await this.run({ sql, list })));
  }

  /** Gives the rows as plain objects, or with a type such as `String` the values of the only column. */
  queryForList<Type extends ColumnType>(
    sql: string,
    type: Type,
    ...values: unknown[]
  ): Promise<ValueOf<Type>[]>;
  queryForList<R = Row>(sql: string, ...values: unknown[]): Promise<R[]>;
  async queryForList(sql: string, ...rest: unknown[]): Promise<unknown[]> {
    const { mapping, list } = mappingAmong(rest);
    return mapRows(await this.run({ sql, list }), mapping);
  }

  /** Gives the only row, and fails if there is none or more. */
  async queryForMap<R = Row>(sql: string, ...values: unknown[]): Promise<R> {
    return onlyOne(await this.queryForList<R>(sql, ...values));
  }

  /** Gives the only row as the mapper makes it, or else the only value of that row. */
  queryForObject<Type extends ColumnType>(
    sql: string,
    type: Type,
    ...values: unknown[]
  ): Promise<ValueOf<Type>>;
  queryForObject<T, R = Row>(sql: string, mapper: RowMapper<T, R>, ...values: unknown[]): Promise<T>;
  queryForObject<T = unknown>(sql: string, ...values: unknown[]): Promise<T>;
  async queryForObject(sql: string, ...rest: unknown[]): Promise<unknown> {
    const { mapping, list } = mappingAmong(rest);
    return onlyOne(valuesOfResult(await this.run({ sql, list }), mapping));
  }

  /** @internal */
  async run(query: Query, keyColumns?: readonly string[]): Promise<Result> {
    const result = await drive(this.#execute(query, { keyColumns }));
    return this.maxRows > 0 && !keyColumns ? { ...result, rows: result.rows.slice(0, this.maxRows) } : result;
  }

  /** @internal */
  count(query: Query): Promise<number> {
    return promiseOf(this.#execute(query, { isCounted: true })).then(({ count }) => count);
  }

  /** @internal */
  async updateWithKeys(query: Query, holder: KeyHolder, keyColumns: readonly string[]): Promise<number> {
    const result = await this.run(query, keyColumns);
    const keys = holder.getKeyList();
    keys.length = 0;
    for (const row of rowsOf(result)) keys.push(row);
    return result.count;
  }

  /** @internal The whole batch takes one turn, so that a transaction can't end in the middle of it. */
  async runBatch(queries: readonly Query[]): Promise<number[]> {
    if (queries.length === 0) return [];
    async function runAll(connection: Connection): Promise<number[]> {
      const statements = queries.map((query) => bind(query, connection.dialect));
      const counts: number[] = [];
      for (const [index, statement] of statements.entries()) {
        try {
          counts.push((await connection.execute(statement)).count);
        } catch (error) {
          throw translated(error, queries[index]!.sql, connection.isBroken);
        }
      }
      return counts;
    }
    return drive(this.#send(queries[0]!.sql, runAll));
  }

  #execute(query: Query, wanted: Pick<Statement, 'isCounted' | 'keyColumns'>): MaybeAsync<Result> {
    return this.#send(query.sql, (connection, text) => {
      const { sql, values } = bind(text === query.sql ? query : { sql: text, list: [] }, connection.dialect);
      return connection.execute({ sql, values, isCounted: wanted.isCounted, keyColumns: wanted.keyColumns });
    });
  }

  *#send<T>(sql: string, work: (connection: Connection, sql: string) => T | Promise<T>): MaybeAsync<T> {
    this.afterPropertiesSet();
    const source = this.#source!;
    const level = currentLevel(source);
    const timeoutMs = this.queryTimeout > 0 ? this.queryTimeout * 1000 : undefined;
    let used: Connection | undefined;
    const onTaken = (connection: Connection): T | Promise<T> => {
      used = connection;
      return work(connection, sqlInTransaction(level, sql, connection.dialect));
    };
    try {
      return yield* onConnection(source, onTaken, { canWait: true, timeoutMs });
    } catch (error) {
      throw translated(error, sql, used?.isBroken);
    }
  }
}

/** As with Java's varargs, a lone array is the list itself. */
function listOf(values: unknown[]): readonly unknown[] {
  return values.length === 1 && Array.isArray(values[0]) ? values[0] : values;
}

/** Spring has the mapper both before the values and after them. */
function mappingAmong(args: unknown[]): { mapping: Mapping | undefined; list: readonly unknown[] } {
  const mapping = [args[0], args.at(-1)].find(isMapping);
  return { mapping, list: listOf(mapping ? args.filter((each) => each !== mapping) : args) };
}

function valuesOfResult(result: Result, mapping: Mapping | undefined): unknown[] {
  return mapping ? mapRows(result, mapping) : singleColumnOf(result);
}

export function templateFor(given: object): JdbcTemplate {
  if (given instanceof NamedParameterJdbcTemplate) return given.getJdbcTemplate();
  return given instanceof JdbcTemplate ? given : new JdbcTemplate(given);
}

/** Runs SQL whose parameters are `:names`. Their values come from an object or a `Map`. */
export class NamedParameterJdbcTemplate {
  readonly #template: JdbcTemplate;

  /** Takes a data source or a `JdbcTemplate`. */
  constructor(dataSource: object) {
    this.#template = templateFor(dataSource);
  }

  getJdbcTemplate(): JdbcTemplate {
    return this.#template;
  }

  getJdbcOperations(): JdbcTemplate {
    return this.#template;
  }

  async update(
    sql: string,
    named: NamedValues = {},
    keyHolder?: KeyHolder,
    keyColumns: readonly string[] = [],
  ): Promise<number> {
    if (keyHolder) return this.#template.updateWithKeys({ sql, named }, keyHolder, keyColumns);
    return this.#template.count({ sql, named });
  }

  batchUpdate(sql: string, batch: readonly NamedValues[]): Promise<number[]> {
    return this.#template.runBatch(batch.map((named) => ({ sql, named })));
  }

  query<T, R = Row>(sql: string, named: NamedValues, mapper: RowMapper<T, R>): Promise<T[]>;
  query<T, R = Row>(sql: string, mapper: RowMapper<T, R>): Promise<T[]>;
  query<T>(sql: string, named: NamedValues, extractor: ResultSetExtractor<T>): Promise<T>;
  query<T>(sql: string, extractor: ResultSetExtractor<T>): Promise<T>;
  async query(
    sql: string,
    ...rest: [NamedValues, (Mapping | ResultSetExtractor<unknown>)?]
  ): Promise<unknown> {
    const [named, mapping] = isMapping(rest[0]) || isExtractor(rest[0]) ? [{}, rest[0]] : rest;
    const result = await this.#template.run({ sql, named });
    return isExtractor(mapping) ? mapping.extractData(rowsOf(result)) : mapRows(result, mapping);
  }

  queryForList<Type extends ColumnType>(
    sql: string,
    named: NamedValues,
    type: Type,
  ): Promise<ValueOf<Type>[]>;
  queryForList<R = Row>(sql: string, named?: NamedValues): Promise<R[]>;
  async queryForList(sql: string, named: NamedValues = {}, type?: ColumnType): Promise<unknown[]> {
    return mapRows(await this.#template.run({ sql, named }), type);
  }

  async queryForMap<R = Row>(sql: string, named?: NamedValues): Promise<R> {
    return onlyOne(await this.queryForList<R>(sql, named));
  }

  queryForObject<Type extends ColumnType>(
    sql: string,
    named: NamedValues,
    type: Type,
  ): Promise<ValueOf<Type>>;
  queryForObject<T, R = Row>(sql: string, named?: NamedValues, mapper?: RowMapper<T, R>): Promise<T>;
  async queryForObject(sql: string, named: NamedValues = {}, mapping?: Mapping): Promise<unknown> {
    return onlyOne(valuesOfResult(await this.#template.run({ sql, named }), mapping));
  }
}

/** Runs SQL through a chain of calls: `client.sql(text).param(value).query().listOfRows()`. */
export class JdbcClient {
  readonly #template: JdbcTemplate;

  /** Takes a data source or either template. */
  constructor(dataSource: object) {
    this.#template = templateFor(dataSource);
  }

  static create(dataSource: object): JdbcClient {
    return new JdbcClient(dataSource);
  }

  sql(sql: string): StatementSpec {
    return new StatementSpec(this.#template, sql);
  }
}

interface MappedQuerySpec<T> {
  list(): Promise<T[]>;
  set(): Promise<Set<T>>;
  single(): Promise<T>;
  /** Nothing if there is no row. */
  optional(): Promise<T | undefined>;
}

interface ResultQuerySpec {
  listOfRows<R = Row>(): Promise<R[]>;
  singleRow<R = Row>(): Promise<R>;
  singleColumn<T = unknown>(): Promise<T[]>;
  singleValue<T = unknown>(): Promise<T>;
  optionalValue<T = unknown>(): Promise<T | undefined>;
}

function atMostOne<T>(items: readonly T[]): T | undefined {
  return items.length === 0 ? undefined : onlyOne(items);
}

/** One statement of a `JdbcClient`, while its values are being given. */
class StatementSpec {
  readonly #template: JdbcTemplate;
  readonly #sql: string;
  readonly #list: unknown[] = [];
  readonly #names = new Map<string, unknown>();
  #source: NamedValues | undefined;

  /** @internal */
  constructor(template: JdbcTemplate, sql: string) {
    this.#template = template;
    this.#sql = sql;
  }

  /** Gives the next `?` its value, or the one at a position that counts from 1, or a name. */
  param(...args: [value: unknown] | [positionOrName: number | string, value: unknown]): this {
    if (args.length === 1) this.#list.push(args[0]);
    else if (typeof args[0] === 'number') this.#list[args[0] - 1] = args[1];
    else this.#names.set(args[0], args[1]);
    return this;
  }

  /** Takes the values for `?`, or one plain object or `Map` for names. */
  params(...values: unknown[]): this {
    const entries = values.length === 1 ? entriesIn(values[0]) : undefined;
    for (const [name, value] of entries ?? []) this.#names.set(String(name), value);
    if (!entries) for (const value of listOf(values)) this.#list.push(value);
    return this;
  }

  paramSource(source: NamedValues): this {
    this.#source = source;
    return this;
  }

  query(): ResultQuerySpec;
  query<Type extends ColumnType>(type: Type): MappedQuerySpec<ValueOf<Type>>;
  query<T, R = Row>(mapper: RowMapper<T, R> | (new () => T)): MappedQuerySpec<T>;
  query<T>(extractor: ResultSetExtractor<T>): Promise<T>;
  query(mapping?: object): object {
    const run = async (): Promise<Result> => this.#template.run(this.#query());
    if (isExtractor(mapping)) return run().then((result) => mapping.extractData(rowsOf(result)));
    const list = async (): Promise<unknown[]> => mapRows(await run(), mapping as Mapping | undefined);
    const single = async (): Promise<unknown> => onlyOne(await list());
    if (mapping)
      return {
        list,
        single,
        set: async () => new Set(await list()),
        optional: async () => atMostOne(await list()),
      };
    const singleColumn = async (): Promise<unknown[]> => singleColumnOf(await run());
    return {
      listOfRows: list,
      singleRow: single,
      singleColumn,
      singleValue: async () => onlyOne(await singleColumn()),
      optionalValue: async () => atMostOne(await singleColumn()),
    };
  }

  async update(keyHolder?: KeyHolder, ...keyColumns: string[]): Promise<number> {
    if (keyHolder) return this.#template.updateWithKeys(this.#query(), keyHolder, keyColumns.flat());
    return this.#template.count(this.#query());
  }

  #query(): Query {
    const given = [this.#list.length > 0, this.#names.size > 0, this.#source !== undefined].filter(Boolean);
    if (given.length > 1) {
      throw new InvalidDataAccessApiUsageException(
        'a statement takes its values by position, by name or from one source, and not mixed',
      );
    }
    const named = this.#source ?? (this.#names.size > 0 ? this.#names : undefined);
    return named ? { sql: this.#sql, named } : { sql: this.#sql, list: [...this.#list] };
  }
}
