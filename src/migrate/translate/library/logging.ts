// The loggers of slf4j, commons-logging, log4j and java.util.logging all become one small class.
import { classType, STRING } from '../../../source/java/types.js';
import type { Support } from '../../classes/ts-type.js';
import type { Context } from '../context.js';
import {
  argumentList,
  BOOLEAN,
  expression,
  type Expression,
  isString,
  member,
  nameOf,
  present,
  VOID,
} from '../expression.js';
import { callMethod, type Entries, type Entry, method, type Site, support, text } from './entries.js';
import { stringOf } from './strings.js';

export const Logger: Support = {
  ...support`
/** Writes to the console, from the level that LOG_LEVEL names, or else from "info". Change \`log\` to use another logger. */
export class Logger {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  isEnabled(level: 'trace' | 'debug' | 'info' | 'warn' | 'error'): boolean {
    const levels = ['trace', 'debug', 'info', 'warn', 'error', 'off'];
    return levels.indexOf(level) >= levels.indexOf(process.env.LOG_LEVEL?.toLowerCase() ?? 'info');
  }

  /** Each {} takes a value. An error at the end is shown with its stack. */
  log(level: Parameters<Logger['isEnabled']>[0], message: unknown, ...values: unknown[]): void {
    if (!this.isEnabled(level)) return;
    const errors = values.at(-1) instanceof Error ? [values.pop()] : [];
    const line = format('%s', message).replaceAll('{}', () => (values.length > 0 ? format('%s', values.shift()) : '{}'));
    console.error('%s %s: %s', level.toUpperCase(), this.name, line, ...errors);
  }

  trace(message: unknown, ...values: unknown[]): void {
    this.log('trace', message, ...values);
  }

  debug(message: unknown, ...values: unknown[]): void {
    this.log('debug', message, ...values);
  }

  info(message: unknown, ...values: unknown[]): void {
    this.log('info', message, ...values);
  }

  warn(message: unknown, ...values: unknown[]): void {
    this.log('warn', message, ...values);
  }

  error(message: unknown, ...values: unknown[]): void {
    this.log('error', message, ...values);
  }
}`,
  imports: ["import { format } from 'node:util';"],
};

export const LOGGERS =
  /^(org\.slf4j\.Logger|org\.apache\.(commons\.logging\.Log|(logging\.)?log4j\.Logger)|java\.util\.logging\.Logger)$/;

/** The type of logger that each factory makes. */
export const LOGGER_FACTORIES: ReadonlyMap<string, string> = new Map([
  ['org.slf4j.LoggerFactory', 'org.slf4j.Logger'],
  ['org.apache.commons.logging.LogFactory', 'org.apache.commons.logging.Log'],
  ['org.apache.log4j.Logger', 'org.apache.log4j.Logger'],
  ['org.apache.log4j.LogManager', 'org.apache.log4j.Logger'],
  ['org.apache.logging.log4j.LogManager', 'org.apache.logging.log4j.Logger'],
  ['java.util.logging.Logger', 'java.util.logging.Logger'],
]);

const LEVELS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    finest: 'trace',
    finer: 'trace',
    fine: 'debug',
    config: 'debug',
    warning: 'warn',
    severe: 'error',
    fatal: 'error',
  }),
);
const LEVEL = classType('a level of logging');

/** What `getClass()` gives. Only its name can be asked for. */
export const RUNTIME_CLASS = classType('the class of an object');

function levelOf(name: string): string {
  return LEVELS.get(name.toLowerCase()) ?? name.toLowerCase();
}

export function levelConstant(owner: string, name: string): Expression | undefined {
  const isLevel = /^(java\.util\.logging|org\.apache\.(logging\.)?log4j)\.Level$/.test(owner);
  return isLevel && /^(trace|debug|info|warn|error)$/.test(levelOf(name))
    ? expression(LEVEL, `'${levelOf(name)}'`)
    : undefined;
}

function newLogger({ owner, context }: Pick<Site, 'owner' | 'context'>, name: Expression): Expression {
  const type = classType(LOGGER_FACTORIES.get(nameOf(owner))!);
  return present(expression(type, `new ${context.support(Logger)}(${context.convert(name, STRING).code})`));
}

/** A field that a class of the project inherits from `owner`. Many of Spring's base classes have this one. */
export function inheritedLogger(owner: string, name: string, context: Context): Expression | undefined {
  if (name !== 'logger' || !owner.startsWith('org.springframework.')) return undefined;
  const factory = classType('org.apache.commons.logging.LogFactory');
  return newLogger({ owner: factory, context }, text(context.className));
}

export const LOGGER_FUNCTIONS: Entries = {
  'getLogger()': (site) => newLogger(site, text(site.context.className)),
  'getLogger|getLog(Class)': (site, type) => newLogger(site, text(nameOf(type.literalOf!))),
  'getLogger|getLog(String?)': newLogger,
  'getLogger|getLog(Object)': (site, type) =>
    nameOf(type.type) === RUNTIME_CLASS.name
      ? newLogger(site, expression(STRING, member(type, 'name')))
      : undefined,
};

function write(site: Site, level: string, [message, ...values]: Expression[]): Expression | undefined {
  // A marker may stand before the message, and java.util.logging numbers its placeholders.
  const takesValues = /slf4j|logging\.log4j/.test(nameOf(site.owner)) && message && isString(message.type);
  const hasOnlyError =
    values.length <= 1 && values.every(({ type }) => site.context.isA(type, 'java.lang.Throwable'));
  if (!message || !(takesValues || hasOnlyError)) return undefined;
  const isSpread = values.length === 1 && values[0]!.type.kind === 'array';
  const rest = isSpread
    ? [expression(VOID, `...${site.context.convert(values[0]!, values[0]!.type).code}`)]
    : values;
  return callMethod(VOID, site.self, level, message, ...rest);
}

export const LOGGER_METHODS: Entries = {
  'trace|debug|info|warn|error|fatal|finest|finer|fine|config|warning|severe(...)': (site, ...args) =>
    write(site, levelOf(site.name), args),
  'log(Object, ...)': (site, level, ...args) =>
    level.type === LEVEL ? write(site, level.code.slice(1, -1), args) : undefined,
  'isTraceEnabled|isDebugEnabled|isInfoEnabled|isWarnEnabled|isErrorEnabled|isFatalEnabled()': (site) =>
    method(BOOLEAN, 'isEnabled')(site, text(levelOf(site.name.slice('is'.length, -'Enabled'.length)))),
  'isLoggable|isEnabled|isEnabledFor(Object)': (site, level) =>
    level.type === LEVEL ? method(BOOLEAN, 'isEnabled')(site, level) : undefined,
};

export const STANDARD_STREAM = classType('a standard stream');

const printLine: Entry = (site, ...args) => {
  const line = argumentList(args.map((each) => (isString(each.type) ? each : stringOf(site, each))));
  return expression(
    VOID,
    `${site.context.global('console')}.${site.self.code.endsWith('stderr') ? 'error' : 'log'}(${line})`,
  );
};

export const STANDARD_STREAM_METHODS: Entries = {
  'println()': printLine,
  'println(Object)': printLine,
  'print(Object)': (site, value) => method(VOID, 'write')(site, stringOf(site, value)),
};
