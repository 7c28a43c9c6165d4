// Runs SQL scripts by Spring's rules.
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Resource } from '../../resources/resource.js';
import { ContainerAware } from '../support/container-aware.js';
import { promiseOf } from '../support/maybe-async.js';
import { sourceOf } from './sources.js';
import { defineError } from '../tx/errors.js';
import type { Connection } from './database.js';
import { onConnection } from './database-transaction.js';
import { isPGlite } from './drivers/pglite.js';
import { DataAccessException, reasonOf } from './errors.js';
import { hasInCode, splitStatements } from './sql-text.js';

export interface DatabasePopulator {
  populate(dataSource: object): Promise<void>;
}

const ScriptStatementFailedException = defineError('ScriptStatementFailedException', DataAccessException);

/** As a separator, it has the whole script sent as one statement. */
const END_OF_SCRIPT = '^^^ END OF SCRIPT ^^^';

export class ResourceDatabasePopulator extends ContainerAware {
  scripts: Resource[];
  sqlScriptEncoding: string | undefined;
  separator = ';';
  commentPrefixes = ['--'];
  continueOnError = false;
  ignoreFailedDrops = false;

  constructor(...scripts: Resource[]) {
    super();
    this.scripts = scripts;
  }

  setCommentPrefix(prefix: string): void {
    this.commentPrefixes = [prefix];
  }

  /** The attribute of `<jdbc:initialize-database>`. */
  setIgnoreFailures(which: string): void {
    this.continueOnError = which.trim() === 'ALL';
    this.ignoreFailedDrops = which.trim() === 'DROPS';
  }

  async populate(dataSource: object): Promise<void> {
    const location = this.locationOf('scripts');
    if (this.scripts.length === 0)
      this.container.warn(new BeansError('missing-resource', 'no script matches this', { location }));
    // All are read first, so that a missing one leaves the database as it was.
    const texts = this.scripts.map((script) => {
      try {
        return script.readText(this.sqlScriptEncoding);
      } catch (error) {
        throw asBeansError(error, 'reading the script', location);
      }
    });
    // One connection, so that what a statement sets holds for the next.
    const runAll = async (connection: Connection): Promise<void> => {
      for (const [index, text] of texts.entries()) await this.#run(connection, this.scripts[index]!, text);
    };
    await promiseOf(onConnection(sourceOf(dataSource), runAll, { canWait: true }));
  }

  async #run(connection: Connection, script: Resource, text: string): Promise<void> {
    const { dialect } = connection;
    const { commentPrefixes } = this;
    // As on Spring, a script that lacks the separator has one statement on each line.
    const hasSeparator =
      this.separator === END_OF_SCRIPT ||
      hasInCode(text, dialect, this.separator, { separator: this.separator, commentPrefixes });
    const separator = hasSeparator ? this.separator : '\n';
    for (const [index, { sql, offset }] of splitStatements(text, dialect, {
      separator,
      commentPrefixes,
    }).entries()) {
      try {
        await connection.run(sql);
      } catch (error) {
        const isIgnored = this.continueOnError || (this.ignoreFailedDrops && /^drop/i.test(sql));
        if (isIgnored && !connection.isBroken) continue;
        const summary = `statement ${index + 1} of ${script.filename} failed: ${reasonOf(error)}`;
        const cause = new ScriptStatementFailedException(summary, { cause: error });
        throw new BeansError('bean-failed', summary, {
          location: placeIn(script, text, offset),
          hint: hintFor(connection),
          cause,
        });
      }
    }
  }
}

function placeIn({ path }: Resource, text: string, offset: number): SourceLocation {
  const before = text.slice(0, offset).split(/\r\n?|\n/);
  const length = /.*/.exec(text.slice(offset))![0].length;
  return { file: path, line: before.length, column: before.at(-1)!.length + 1, length };
}

function hintFor({ native }: Connection): string | undefined {
  return isPGlite(native as object) ? "an embedded database runs PostgreSQL's SQL" : undefined;
}

export class CompositeDatabasePopulator {
  populators: DatabasePopulator[];

  constructor(...populators: (DatabasePopulator | DatabasePopulator[])[]) {
    this.populators = populators.flat();
  }

  async populate(dataSource: object): Promise<void> {
    for (const each of this.populators) await each.populate(dataSource);
  }
}

/** The bean behind `<jdbc:initialize-database>`. */
export class DataSourceInitializer extends ContainerAware {
  enabled = true;
  databasePopulator: DatabasePopulator | undefined;
  databaseCleaner: DatabasePopulator | undefined;
  #dataSource: object | undefined;

  setDataSource(dataSource: object): void {
    sourceOf(dataSource);
    this.#dataSource = dataSource;
  }

  afterPropertiesSet(): Promise<void> | undefined {
    if (!this.#dataSource) throw this.misconfigured('needs a "dataSource"');
    return this.enabled ? this.databasePopulator?.populate(this.#dataSource) : undefined;
  }

  destroy(): Promise<void> | undefined {
    return this.enabled ? this.databaseCleaner?.populate(this.#dataSource!) : undefined;
  }
}
