import { decapitalised } from '../../classes/members.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Annotation } from './annotation.js';

/** One base package of a `context:component-scan`. */
export interface ScanRequest {
  /** Tells the scan from others in its file that choose differently. */
  readonly name: string;
  readonly basePackage: string;
  readonly pattern: string;
  readonly location: SourceLocation;
}

/** A class that a scan has found, and not imported yet. */
export interface Candidate {
  /** As `class` would name it in the file that scans. Nothing for a class that isn't exported. */
  readonly className: string | undefined;
  /** As Java would name it: the package or the folders, and then the class. */
  readonly qualifiedName: string;
  /** The decorators on the class itself, if its source has been read. */
  readonly written?: readonly Annotation[];
}

export function simpleNameOf(name: string): string {
  return name.split(/[.#]|(?<=\w)\$(?=\p{Lu})/u).at(-1)!;
}

/** JavaBeans leaves a name that begins with two capitals, such as URLFetcher, as it is. */
export function defaultBeanName(simpleName: string): string {
  return /^\p{Lu}{2}/u.test(simpleName) ? simpleName : decapitalised(simpleName);
}

/** As on Spring, `*` is a part of a name and `**` any number of packages. */
export function packagePattern(basePackage: string): RegExp {
  const parts = basePackage.split('.').map((part) => {
    if (part === '**') return '([^.]+\\.)*';
    return `${part.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '[^.]*')}\\.`;
  });
  return new RegExp(`^${parts.join('')}`);
}
