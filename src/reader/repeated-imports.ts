import { getOrCompute } from '../collections/maps.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { identityOf } from '../resources/file-system.js';
import { elementsIn, type XmlElement } from './element.js';

// Thirty files that each import the next one twice would otherwise be read a billion times.
const MAX_READS_OF_A_FILE = 1000;
const MAX_NODES_READ_AGAIN = 250_000;

/** Counts how often each file is read, and keeps the trees of those that are read more than once. */
export class RepeatedImports {
  readonly #paths = new Set<string>();
  /** By identity, since links to folders can give one file any number of paths. */
  readonly #timesRead = new Map<string, number>();
  readonly #identities = new Map<string, string>();
  readonly #kept = new Map<string, { root: XmlElement; nodes: number }>();
  #nodesReadAgain = 0;
  /** Once a limit has been reported, files that were read already are passed over. */
  #isExhausted = false;

  /** The path of each file read, once, in the order of reading. */
  get files(): string[] {
    return [...this.#paths];
  }

  /** Gives the file's tree, if it needn't be parsed again. */
  count(path: string): XmlElement | undefined {
    const identity = this.identityOf(path);
    this.#paths.add(path);
    this.#timesRead.set(identity, (this.#timesRead.get(identity) ?? 0) + 1);
    const kept = this.#kept.get(path);
    this.#nodesReadAgain += kept?.nodes ?? 0;
    return kept?.root;
  }

  keepIfRepeated(path: string, root: XmlElement): void {
    if (this.#timesRead.get(this.identityOf(path)) === 1 || this.#kept.has(path)) return;
    let nodes = 0;
    for (const { attributes } of elementsIn(root)) nodes += 1 + attributes.length;
    this.#kept.set(path, { root, nodes });
  }

  isPassedOver(path: string): boolean {
    return this.#isExhausted && this.#timesRead.has(this.identityOf(path));
  }

  obstacleTo(path: string): BeansError | undefined {
    const times = this.#timesRead.get(this.identityOf(path)) ?? 0;
    const isTooOften = times >= MAX_READS_OF_A_FILE;
    if (!isTooOften && (times === 0 || this.#nodesReadAgain <= MAX_NODES_READ_AGAIN)) return undefined;
    this.#isExhausted = true;
    const summary = isTooOften
      ? `${displayPath(path)} is imported more than ${MAX_READS_OF_A_FILE} times`
      : `repeated imports expand to more than ${MAX_NODES_READ_AGAIN} elements and attributes`;
    return new BeansError('limit-exceeded', summary);
  }

  /** Remembered, as following a long chain of links is slow. */
  identityOf(path: string): string {
    return getOrCompute(this.#identities, path, () => identityOf(path));
  }
}
