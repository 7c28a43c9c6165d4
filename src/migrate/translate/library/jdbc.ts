// Spring's JDBC classes become those of beanwire/data. A `ResultSet` is one row, so code that moves its cursor is refused.
import type { JavaType } from '../../../source/java/model.js';
import { boxed, classType, OBJECT, simpleNameOf, STRING } from '../../../source/java/types.js';
import { is, keyword, type TsType, UNKNOWN } from '../../classes/ts-type.js';
import type { Context } from '../context.js';
import {
  argumentList,
  asserted,
  BOOLEAN,
  DOUBLE,
  expression,
  type Expression,
  infix,
  INT,
  isString,
  literal,
  LONG,
  nameOf,
  nullable,
  operand,
  Precedence,
  present,
  primitiveNameOf,
  refuse,
  VOID,
} from '../expression.js';
import {
  callback,
  callMethod,
  callSupport,
  type Entries,
  type Entry,
  isNull,
  method,
  type Site,
  support,
  typeArgumentsOf,
} from './entries.js';
import { DATE } from './numbers.js';
import { Optional } from './optional.js';

const CORE = 'org.springframework.jdbc.core';
const TEMPLATE = classType(`${CORE}.JdbcTemplate`);
const NAMED_TEMPLATE = classType(`${CORE}.namedparam.NamedParameterJdbcTemplate`);
const CLIENT = classType(`${CORE}.simple.JdbcClient`);
const INSERT = `${CORE}.simple.SimpleJdbcInsert`;
const MAP_SOURCE = `${CORE}.namedparam.MapSqlParameterSource`;
const BEAN_SOURCE = `${CORE}.namedparam.BeanPropertySqlParameterSource`;
const ANY_SOURCE = `${CORE}.namedparam.SqlParameterSource`;
const BEAN_MAPPER = `${CORE}.BeanPropertyRowMapper`;
const ROW_MAPPER = `${CORE}.RowMapper`;
const KEY_HOLDER = 'org.springframework.jdbc.support.GeneratedKeyHolder';
const RESULT_SET = classType('java.sql.ResultSet');
/** The steps of a `JdbcClient`'s chain. No Java code can name them, so they are refused in variables. */
const STATEMENT = classType('a statement of a JdbcClient');
const QUERY = 'a query of a JdbcClient';

/** The export of beanwire/data for each type. */
const EXPORTS: ReadonlyMap<string, string> = new Map([
  ...[TEMPLATE.name, NAMED_TEMPLATE.name, CLIENT.name, INSERT, MAP_SOURCE, BEAN_SOURCE, KEY_HOLDER].map(
    (name) => [name, simpleNameOf(name)] as const,
  ),
  [`${CORE}.JdbcOperations`, 'JdbcTemplate'],
  [`${CORE}.namedparam.NamedParameterJdbcOperations`, 'NamedParameterJdbcTemplate'],
  ['org.springframework.jdbc.support.KeyHolder', 'GeneratedKeyHolder'],
  [RESULT_SET.name, 'Row'],
]);

export function jdbcTypeOf(name: string, [first = UNKNOWN]: readonly TsType[]): TsType | undefined {
  if (name === ANY_SOURCE) return keyword('object');
  if (name === ROW_MAPPER || name === BEAN_MAPPER)
    return { kind: 'ours', name: 'RowMapper', from: 'beanwire/data', arguments: [first] };
  if (name === `${CORE}.ResultSetExtractor`)
    return { kind: 'ours', name: 'ResultSetExtractor', from: 'beanwire/data', arguments: [first] };
  const exported = EXPORTS.get(name);
  return exported === undefined ? undefined : { kind: 'ours', name: exported, from: 'beanwire/data' };
}

const column = support`
/** A value of a row, by its column's name in any case, or by its position from 1. */
export function column(row: Record<string, unknown>, label: string | number): unknown {
  const names = Object.keys(row);
  const name = typeof label === 'number' ? names[label - 1] : names.find((each) => each.toLowerCase() === label.toLowerCase());
  if (name === undefined) throw new RangeError(\`The result has no column \${label}, only \${names.join(', ')}\`);
  return row[name];
}`;

const stringColumn = support`
export function stringColumn(row: Record<string, unknown>, label: string | number): string | null {
  const value = ${column}(row, label);
  if (typeof value !== 'object') return String(value);
  if (value === null) return null;
  throw new TypeError(\`The driver has parsed the column \${label}: cast it to text in the SQL\`);
}`;

const numberColumn = support`
/** Null gives 0, as in JDBC. */
export function numberColumn(row: Record<string, unknown>, label: string | number): number {
  const value = ${column}(row, label);
  if (typeof value !== 'number' && Number.isNaN(Number(value))) throw new TypeError(\`The column \${label} holds no number\`);
  return Number(value);
}`;

const integerColumn = support`
export function integerColumn(row: Record<string, unknown>, label: string | number): number {
  return Math.trunc(${numberColumn}(row, label)) || 0;
}`;

const booleanColumn = support`
/** Null gives false, as in JDBC. */
export function booleanColumn(row: Record<string, unknown>, label: string | number): boolean {
  const value = ${column}(row, label);
  return /^(t|true|y|yes|on|1)$/i.test(String(value instanceof Uint8Array ? value[0] : value));
}`;

const dateColumn = support`
/** SQLite has dates as text or as milliseconds. Without a zone they are local, as in JDBC. */
export function dateColumn(row: Record<string, unknown>, label: string | number): Date | null {
  const value = ${column}(row, label);
  if (value === null) return null;
  const date = new Date(typeof value === 'string' ? value.replace(/^\d{4}-\d\d-\d\d$/, '$&T00:00') : (value as number));
  if (Number.isNaN(date.getTime())) throw new TypeError(\`The column \${label} holds no date\`);
  return date;
}`;

const dayColumn = support`
/** A date without a time is its local midnight. */
export function dayColumn(row: Record<string, unknown>, label: string | number): Date | null {
  const date = ${dateColumn}(row, label);
  date?.setHours(0, 0, 0, 0);
  return date;
}`;

function columnReader(type: JavaType, reader: typeof column): Entry {
  return (site, label) => {
    if (!isString(label.type) && nameOf(label.type) !== 'int') return undefined;
    // Some of Java's drivers find "pets.id", but a row knows only the columns' own names.
    if (typeof label.constant === 'string' && label.constant.includes('.'))
      refuse(`names the table of the column "${label.constant}", which a row doesn't have`);
    const value = callSupport(site, type, reader, site.self, asserted(label));
    return isString(type) || isTime(type) ? nullable(value) : value;
  };
}

const RESULT_SET_METHODS: Entries = {
  'getString(Object)': columnReader(STRING, stringColumn),
  'getInt(Object)': columnReader(INT, integerColumn),
  'getLong(Object)': columnReader(LONG, integerColumn),
  'getDouble(Object)': columnReader(DOUBLE, numberColumn),
  'getBoolean(Object)': columnReader(BOOLEAN, booleanColumn),
  'getObject(Object)': columnReader(OBJECT, column),
  'getDate(Object)': columnReader(DATE, dayColumn),
  'getTimestamp(Object)': columnReader(DATE, dateColumn),
  'getObject(Object, Class)': (site, label, { literalOf }) => {
    const reader = nameOf(literalOf!) === 'java.time.LocalDate' ? dayColumn : dateColumn;
    return isTime(literalOf!) ? columnReader(literalOf!, reader)(site, label) : undefined;
  },
};

function isTime(type: JavaType): boolean {
  return /^java\.(time\.Local(Date|DateTime)|util\.Date)$/.test(nameOf(type));
}

/** A value that the drivers send as Java's do. */
function sqlValue(value: Expression): Expression {
  const { type } = value;
  const isPlain = isNull(value) || isString(type) || primitiveNameOf(type) !== undefined || isTime(type);
  return isPlain ? value : refuse(`sends ${nameOf(type) || 'a value of unknown type'} to the database`);
}

function sqlValues(values: readonly Expression[]): Expression[] {
  const [first] = values;
  const isList =
    values.length === 1 && first?.type.kind === 'array' && first.type.element.kind !== 'primitive';
  return isList ? [asserted(first)] : values.map(sqlValue);
}

function namedValue(value: Expression): Expression {
  const [element] = typeArgumentsOf(value.type);
  const isList = /^java\.util\.(List|Set|Collection)$/.test(nameOf(value.type));
  sqlValue(isList && element ? { ...value, type: element } : value);
  return value;
}

function namedValues(values: Expression): Expression {
  const isSource =
    [MAP_SOURCE, BEAN_SOURCE, ANY_SOURCE].includes(nameOf(values.type)) ||
    /^java\.util\.\w*Map$/.test(nameOf(values.type));
  return isSource ? asserted(values) : refuse('has named values of an unknown kind');
}

const COLUMN_CLASSES = new Map([
  ['java.lang.String', 'String'],
  ['java.lang.Integer', 'Number'],
  ['java.lang.Long', 'Number'],
  ['java.lang.Boolean', 'Boolean'],
]);

/** A row mapper, or the class of a single column. Its `type` is that of what a row becomes. */
function mappingOf(site: Site, arg: Expression | undefined): Expression | undefined {
  const { context } = site;
  if (!arg) return undefined;
  if (arg.lambda) {
    const lambda = callback(arg, [RESULT_SET, INT]);
    return nameOf(lambda.type) === 'void' ? undefined : { ...lambda, type: boxed(lambda.type) };
  }
  if (arg.literalOf) {
    const type = boxed(arg.literalOf);
    const name = COLUMN_CLASSES.get(nameOf(type));
    return name === undefined ? undefined : expression(type, context.global(name));
  }
  const isOurs = [ROW_MAPPER, BEAN_MAPPER].includes(nameOf(arg.type));
  const [type] = isOurs ? typeArgumentsOf(arg.type) : context.argumentsOf(arg.type, ROW_MAPPER);
  return type && { ...asserted(arg), type };
}

function run(site: Site, type: JavaType, ...args: Expression[]): Expression {
  return site.context.awaited(callMethod(type, site.self, site.name, ...args));
}

function runQuery(site: Site, mapping: Expression, ...args: Expression[]): Expression {
  const result = site.name === 'queryForObject' ? mapping.type : classType('java.util.List', mapping.type);
  const call = run(site, result, ...args);
  // A mapper may give null, which the list's type doesn't say.
  return mapping.isNullable ? withTypeStated(site, call) : call;
}

function withTypeStated({ context }: Site, result: Expression): Expression {
  const code = `${operand(result, Precedence.primary)} as ${context.typeCode(result.type)}`;
  return expression(result.type, code, Precedence.relational);
}

/** A query whose result an extractor of the project makes. Its class may not say in TypeScript what that is. */
function runExtractor(
  site: Site,
  extractor: Expression | undefined,
  args: () => Expression[],
): Expression | undefined {
  if (site.name !== 'query' || !extractor || extractor.lambda) return undefined;
  const [type] = site.context.argumentsOf(extractor.type, `${CORE}.ResultSetExtractor`);
  return type && withTypeStated(site, run(site, type, ...args()));
}

/** A key holder, and perhaps the names of the keys' columns. */
function areKeys([holder, ...columns]: readonly Expression[]): boolean {
  const areNames = columns.every(({ type }) => isString(type.kind === 'array' ? type.element : type));
  return EXPORTS.get(nameOf(holder!.type)) === 'GeneratedKeyHolder' && areNames;
}

const TEMPLATE_METHODS: Entries = {
  // Spring 3 has these, which give 0 for null.
  'queryForInt|queryForLong(String?, ...)': (site, sql, ...values) => {
    const type = site.name === 'queryForInt' ? INT : LONG;
    const number = expression(OBJECT, site.context.global('Number'));
    const value = run({ ...site, name: 'queryForObject' }, type, asserted(sql), number, ...sqlValues(values));
    return infix(type, value, '??', literal(type, 0));
  },
  'execute(String?)': (site, sql) => run(site, VOID, asserted(sql)),
  'update(String?, ...)': (site, sql, ...values) => run(site, INT, asserted(sql), ...sqlValues(values)),
  'query|queryForObject|queryForList(String?, ...)': (site, sql, ...rest) => {
    const isMappingLast = rest.length === 2 && rest[0]!.type.kind === 'array';
    const [mapper, given] = isMappingLast ? [rest[1], rest.slice(0, 1)] : [rest[0], rest.slice(1)];
    const mapping = mappingOf(site, mapper);
    if (!mapping) {
      const inOrder = (): Expression[] =>
        rest.map((each) => (each === mapper ? asserted(each) : sqlValues([each])[0]!));
      return runExtractor(site, mapper, () => [asserted(sql), ...inOrder()]);
    }
    const values = sqlValues(given);
    // The values are to be evaluated before a mapper that stands after them.
    if (isMappingLast && site.name === 'query')
      return runQuery(site, mapping, asserted(sql), ...values, mapping);
    return runQuery(site, mapping, asserted(sql), mapping, ...values);
  },
};

const NAMED_TEMPLATE_METHODS: Entries = {
  'getJdbcTemplate|getJdbcOperations()': method(TEMPLATE),
  'update(String?, Object)': (site, sql, values) => run(site, INT, asserted(sql), namedValues(values)),
  'update(String?, Object, Object, ...)': (site, sql, values, ...keys) =>
    areKeys(keys) ? run(site, INT, asserted(sql), namedValues(values), ...keys.map(asserted)) : undefined,
  'query|queryForObject|queryForList(String?, ...)': (site, sql, ...rest) => {
    if (rest.length > 2) return undefined;
    const mapping = mappingOf(site, rest.at(-1));
    const first = (): Expression[] => [asserted(sql), ...rest.slice(0, -1).map(namedValues)];
    if (mapping) return runQuery(site, mapping, ...first(), mapping);
    return runExtractor(site, rest.at(-1), () => [...first(), asserted(rest.at(-1)!)]);
  },
};

const STATEMENT_METHODS: Entries = {
  'param(Object)': (site, value) => method(STATEMENT)(site, sqlValue(value)),
  'param(String?, Object)': (site, name, value) => method(STATEMENT)(site, asserted(name), namedValue(value)),
  'param(int, Object)': (site, position, value) => method(STATEMENT)(site, position, sqlValue(value)),
  'params(...)': (site, ...values) => method(STATEMENT)(site, ...sqlValues(values)),
  'paramSource(Object)': (site, values) => method(STATEMENT)(site, namedValues(values)),
  'update()': (site) => run(site, INT),
  'update(Object, ...)': (site, ...keys) =>
    areKeys(keys) && keys.every(({ type }) => type.kind !== 'array')
      ? run(site, INT, ...keys.map(asserted))
      : undefined,
  'query(...)': (site, arg) => {
    const isBean = arg?.literalOf && site.context.typeOf(arg.literalOf).kind === 'ported';
    const mapping = mappingOf(site, isBean ? newBeanMapper(site, arg) : arg);
    if (!mapping) return runExtractor(site, arg, () => [asserted(arg!)]);
    return mapping.isNullable ? undefined : method(classType(QUERY, mapping.type))(site, mapping);
  },
};

function rowTypeOf({ owner }: Site): JavaType {
  return typeArgumentsOf(owner)[0]!;
}

const QUERY_METHODS: Entries = {
  'list()': (site) => present(run(site, classType('java.util.List', rowTypeOf(site)))),
  'single()': (site) => run(site, rowTypeOf(site)),
  'optional()': (site) => {
    const code = `${site.context.support(Optional)}.ofNullable(${run(site, rowTypeOf(site)).code})`;
    return present(expression(classType('java.util.Optional', rowTypeOf(site)), code));
  },
};

const INSERT_METHODS: Entries = {
  'withTableName|withSchemaName|withCatalogName|usingColumns|usingGeneratedKeyColumns(...)': (
    site,
    ...names
  ) =>
    names.every(({ type }) => isString(type)) ? method(site.owner)(site, ...names.map(asserted)) : undefined,
  'execute(Object)': (site, values) => run(site, INT, namedValues(values)),
  'executeAndReturnKey(Object)': (site, values) =>
    present(run(site, classType('java.lang.Number'), namedValues(values))),
};

const KEY_HOLDER_METHODS: Entries = {
  'getKey()': (site) =>
    nullable(
      callSupport(site, classType('java.lang.Number'), keyAsNumber, callMethod(OBJECT, site.self, 'getKey')),
    ),
};

const keyAsNumber = support`
export function keyAsNumber(key: number | bigint | string | null): number | null {
  return key === null ? null : ${numberColumn}({ key }, 'key');
}`;

const DAO_METHODS: Entries = {
  'getJdbcTemplate()': method(TEMPLATE),
  'setJdbcTemplate(Object)': (site, template) => method(VOID)(site, asserted(template)),
  'setDataSource(Object)': (site, source) => method(VOID)(site, asObject(site, source)),
};

/** What a class inherits from Spring's base classes for repositories. */
export function daoMethodsOf(type: JavaType, context: Context): Entries | undefined {
  if (context.isA(type, `${CORE}.namedparam.NamedParameterJdbcDaoSupport`))
    return { ...DAO_METHODS, 'getNamedParameterJdbcTemplate()': method(NAMED_TEMPLATE) };
  const isDao = context.isA(type, `${CORE}.support.JdbcDaoSupport`);
  return isDao && !context.isA(type, `${CORE}.simple.SimpleJdbcDaoSupport`) ? DAO_METHODS : undefined;
}

const METHODS: ReadonlyMap<string, Entries> = new Map([
  ['GeneratedKeyHolder', KEY_HOLDER_METHODS],
  ['JdbcTemplate', TEMPLATE_METHODS],
  ['NamedParameterJdbcTemplate', NAMED_TEMPLATE_METHODS],
  ['JdbcClient', { 'sql(String?)': (site, sql) => method(STATEMENT)(site, asserted(sql)) }],
  ['SimpleJdbcInsert', INSERT_METHODS],
  [
    'MapSqlParameterSource',
    {
      'addValue(String?, Object)': (site, name, value) =>
        method(site.owner)(site, asserted(name), namedValue(value)),
    },
  ],
  ['Row', RESULT_SET_METHODS],
  [STATEMENT.name, STATEMENT_METHODS],
  [QUERY, QUERY_METHODS],
]);

export function jdbcMethodsOf(name: string): Entries | undefined {
  return name.includes(' ') ? METHODS.get(name) : METHODS.get(EXPORTS.get(name) ?? '');
}

function create({ owner, context }: Site, ...args: Expression[]): Expression {
  const className = context.dataClass(simpleNameOf(nameOf(owner)));
  return present(expression(owner, `new ${className}(${argumentList(args)})`));
}

function asObject({ context }: Site, value: Expression): Expression {
  if (!is(context.typeOf(value.type), 'unknown')) return asserted(value);
  return expression(value.type, `${operand(value, Precedence.relational)} as object`, Precedence.relational);
}

function newBeanMapper(site: Site, { literalOf }: Expression): Expression | undefined {
  if (site.context.typeOf(literalOf!).kind !== 'ported') return undefined;
  const owner = classType(BEAN_MAPPER, literalOf!);
  return create({ ...site, owner }, expression(OBJECT, site.context.classCode(literalOf!)));
}

const ON_ONE_OBJECT: Entries = {
  'new|create(Object)': (site, source) => create(site, asObject(site, source)),
};

/** Constructors and static methods. */
export const JDBC_FUNCTIONS: Readonly<Record<string, Entries>> = {
  [TEMPLATE.name]: ON_ONE_OBJECT,
  [NAMED_TEMPLATE.name]: ON_ONE_OBJECT,
  [CLIENT.name]: ON_ONE_OBJECT,
  [INSERT]: ON_ONE_OBJECT,
  [BEAN_SOURCE]: ON_ONE_OBJECT,
  [KEY_HOLDER]: { 'new()': create },
  [BEAN_MAPPER]: { 'new|newInstance(Class)': newBeanMapper },
  [MAP_SOURCE]: {
    'new()': create,
    'new(String?, Object)': (site, name, value) => create(site, asserted(name), namedValue(value)),
  },
};
