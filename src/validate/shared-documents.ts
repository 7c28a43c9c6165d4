import { sep } from 'node:path';
import type { BeansError } from '../diagnostics/beans-error.js';
import type { DocumentSource, XmlElement } from '../reader/element.js';
import { rememberingFileSystem } from '../resources/remembering.js';
import { Jars } from '../source/jars/jars.js';
import { SourceProject } from '../source/project/project.js';
import { createDocumentSource } from '../xml/document-source.js';
import type { UserSchema } from '../xml/schema/schemas.js';
import type { ValidateOptions } from './options.js';

interface Parsed {
  readonly root: XmlElement | undefined;
  readonly faults: readonly BeansError[];
}

/** Parses and checks each file once, however many contexts and choices of profiles read it. */
export class SharedDocuments {
  /** It knows the files that have been read, so a context that uses it needn't look for them, and those in jars. */
  readonly files: Jars;
  readonly #outsideJars: ReturnType<typeof rememberingFileSystem>;
  readonly #parsed = new Map<string, Parsed>();
  readonly #parse: DocumentSource;
  readonly #schemas: readonly UserSchema[];
  readonly #forXerces: XmlElement[] = [];

  constructor(
    { namespaces = [], engine }: ValidateOptions,
    readonly project = new SourceProject(),
  ) {
    this.#outsideJars = rememberingFileSystem(project.files);
    this.files = new Jars(this.#outsideJars);
    this.#schemas = namespaces;
    const checkElsewhere =
      engine === 'xerces' ? (beans: XmlElement) => void this.#forXerces.push(beans) : undefined;
    this.#parse = createDocumentSource({ schemas: this.#schemas, checkElsewhere });
  }

  readonly source: DocumentSource = async (resource, report) => {
    let parsed = this.#parsed.get(resource.path);
    if (!parsed) {
      const faults: BeansError[] = [];
      parsed = { root: await this.#parse(resource, (fault) => void faults.push(fault)), faults };
      this.#parsed.set(resource.path, parsed);
    }
    for (const fault of parsed.faults) report(fault);
    return parsed.root;
  };

  /** For a file or a folder that has been edited, made or removed since it was read. */
  forget(path: string): void {
    this.#outsideJars.forget();
    if (this.#parsed.delete(path)) return;
    for (const file of this.#parsed.keys()) if (file.startsWith(path + sep)) this.#parsed.delete(file);
  }

  isMalformed(file: string): boolean {
    return this.#parsed.has(file) && !this.#parsed.get(file)!.root;
  }

  /** The schema faults of all the files that have been read. */
  async askXerces(): Promise<BeansError[]> {
    const { xercesFaults } = await import('../xml/schema/xerces.js');
    return xercesFaults(this.#forXerces, this.#schemas);
  }

  /** Those of the well-formed files that have been read so far. */
  roots(): XmlElement[] {
    return [...this.#parsed.values()].flatMap(({ root }) => root ?? []);
  }
}
