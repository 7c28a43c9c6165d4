import type { BeansError } from '../diagnostics/beans-error.js';
import type { DocumentSource, XmlElement } from '../reader/element.js';
import { Resource } from '../resources/resource.js';
import { createDocumentSource } from '../xml/document-source.js';
import { readDraft } from '../xml/draft.js';
import { SchemaCheck } from '../xml/schema-check.js';
import type { UserSchema } from '../xml/schemas.js';
import type { ValidateOptions } from './options.js';

interface Parsed {
  readonly root: XmlElement | undefined;
  readonly faults: readonly BeansError[];
  /** Only a draft has yet to be confirmed. */
  readonly isConfirmed?: Promise<boolean>;
}

/** Parses and checks each file once, however many contexts and choices of profiles read it. */
export class SharedDocuments {
  readonly #parsed = new Map<string, Parsed>();
  readonly #ahead = new Map<string, Parsed | Promise<Parsed | undefined>>();
  readonly #parse: DocumentSource;
  readonly #schemas: UserSchema[];
  readonly #usesXerces: boolean;
  readonly #forXerces: XmlElement[] = [];

  constructor({ namespaces = [], engine }: ValidateOptions) {
    this.#schemas = namespaces.flatMap(({ namespace, schema }) => (schema ? [{ namespace, schema }] : []));
    this.#usesXerces = engine === 'xerces';
    const checkElsewhere = this.#usesXerces
      ? (beans: XmlElement) => void this.#forXerces.push(beans)
      : undefined;
    this.#parse = createDocumentSource({ schemas: this.#schemas, checkElsewhere });
  }

  readonly source: DocumentSource = async (resource, report) => {
    let parsed = this.#parsed.get(resource.path);
    if (!parsed) {
      parsed = (await this.#ahead.get(resource.path)) ?? (await this.#read(resource));
      this.#parsed.set(resource.path, parsed);
    }
    for (const fault of parsed.faults) report(fault);
    return parsed.root;
  };

  /** Parses files that are sure to be needed in one go, which lets another thread check them meanwhile. */
  async readAhead(paths: readonly string[]): Promise<void> {
    const unread = paths.filter((path) => !this.#parsed.has(path));
    // A file that can't be read fails again when it is asked for, and is reported then.
    await Promise.allSettled(
      unread.map(async (path) => this.#ahead.set(path, await this.#read(new Resource(path)))),
    );
  }

  /**
   * Gives the work drafts of the files, which are ready sooner. If one proves faulty, the work is done again, so it
   * must leave no trace but its result.
   */
  async withDrafts<Result>(paths: readonly string[], work: () => Promise<Result>): Promise<Result> {
    if (this.#usesXerces) return work();
    const readBefore = new Set(this.#parsed.keys());
    const schemaCheck = new SchemaCheck(this.#schemas);
    for (const path of paths.filter((each) => !readBefore.has(each))) {
      this.#ahead.set(path, readDraft(new Resource(path), schemaCheck));
    }
    const result = await work();
    const faulty = await this.#faultyDrafts();
    if (faulty.length === 0) return result;
    for (const path of faulty) this.#ahead.delete(path);
    for (const path of this.#parsed.keys()) if (!readBefore.has(path)) this.#parsed.delete(path);
    return work();
  }

  async #faultyDrafts(): Promise<string[]> {
    const faulty: string[] = [];
    for (const [path, reading] of this.#ahead) {
      if ((await (await reading)?.isConfirmed) === false) faulty.push(path);
    }
    return faulty;
  }

  async #read(resource: Resource): Promise<Parsed> {
    const faults: BeansError[] = [];
    return { root: await this.#parse(resource, (fault) => void faults.push(fault)), faults };
  }

  /** The schema faults of all the files that have been read. */
  async askXerces(): Promise<BeansError[]> {
    const { xercesFaults } = await import('../xml/xerces.js');
    return xercesFaults(this.#forXerces, this.#schemas);
  }

  /** Those of the well-formed files that have been read so far. */
  roots(): XmlElement[] {
    return [...this.#parsed.values()].flatMap(({ root }) => root ?? []);
  }
}
