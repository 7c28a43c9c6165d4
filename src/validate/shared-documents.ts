import type { BeansError } from '../diagnostics/beans-error.js';
import type { DocumentSource, XmlElement } from '../reader/element.js';
import { createDocumentSource } from '../xml/document-source.js';
import type { ValidateOptions } from './options.js';

interface Parsed {
  readonly root: XmlElement | undefined;
  readonly faults: readonly BeansError[];
}

/** Parses and checks each file once, however many contexts and choices of profiles read it. */
export class SharedDocuments {
  readonly #parsed = new Map<string, Parsed>();
  readonly #parse: DocumentSource;

  constructor({ namespaces = [] }: ValidateOptions) {
    const schemas = namespaces.flatMap(({ namespace, schema }) => (schema ? [{ namespace, schema }] : []));
    this.#parse = createDocumentSource({ schemas });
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

  /** Those of the well-formed files that have been read so far. */
  roots(): XmlElement[] {
    return [...this.#parsed.values()].flatMap(({ root }) => root ?? []);
  }
}
