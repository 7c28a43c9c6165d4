// The beans that autowiring chooses among.
import type { TypeKey } from '../classes/bean-class.js';
import { simpleName } from '../classes/type-names.js';
import type { BeanDefinition, Qualifier } from '../definitions/bean-definition.js';
import type { Container } from './container.js';
import { candidateOf, namesForType, updateTypeIndex, type WantedType } from './lookup-by-type.js';
import type { Steps } from './task.js';

export interface Candidate {
  readonly name: string;
  readonly definition: BeanDefinition | undefined;
}

/** The beans of one type, grouped so that a choice among them takes constant time. */
export class Candidates {
  readonly primary: readonly Candidate[];
  readonly #regular: readonly Candidate[];
  readonly #byName: Map<string, Candidate>;
  readonly #factoryBeanNames: Set<string | undefined>;

  constructor(readonly all: readonly Candidate[]) {
    this.primary = all.filter(({ definition }) => definition?.primary);
    this.#regular = all.filter(({ definition }) => !definition?.fallback);
    this.#byName = new Map(all.map((each) => [each.name, each]));
    this.#factoryBeanNames = new Set(all.map(({ definition }) => definition?.factoryBeanName));
  }

  /** The only one, the only primary one, or the only one that is no fallback. */
  preferred(): Candidate | undefined {
    if (this.all.length === 1) return this.all[0];
    const best = this.primary.length > 0 ? this.primary : this.#regular;
    return best.length === 1 ? best[0] : undefined;
  }

  named(name: string): Candidate | undefined {
    return this.#byName.get(name);
  }

  /** As on Spring, a bean gets itself, or what it makes, only as a last resort. */
  offeredTo(holder: string): Candidates {
    if (!this.#byName.has(holder) && !this.#factoryBeanNames.has(holder)) return this;
    const isOther = ({ name, definition }: Candidate): boolean =>
      name !== holder && definition?.factoryBeanName !== holder;
    const primary = this.primary.filter(isOther);
    const others = primary.length > 0 ? primary : this.all.filter(isOther);
    return others.length > 0 ? new Candidates(others) : this;
  }

  qualifiedBy(qualifier: string, beanOfThatName: string | undefined): Candidates {
    const fits = ({ name, definition }: Candidate): boolean =>
      name === beanOfThatName ||
      (definition?.qualifiers?.some((each) => qualifies(each, qualifier)) ?? false);
    return new Candidates(this.all.filter(fits));
  }
}

/** A qualifier without a value stands for a marker annotation, whose package may be left out. */
function qualifies({ type, value }: Qualifier, wanted: string): boolean {
  if (value !== undefined || type === undefined) return value === wanted;
  return type === wanted || type === simpleName(wanted) || simpleName(type) === wanted;
}

/** Keeps the candidates of each type until a type index changes, as many beans may ask for the same type. */
export class CandidateCache {
  readonly #byTypeName = new Map<string, { keys: readonly TypeKey[]; candidates: Candidates }>();
  #version = 0;

  constructor(private readonly container: Container) {}

  /** From this container and then its ancestors, whose beans are hidden by a local one of the same name. */
  *of(type: WantedType): Steps<Candidates> {
    let version = 0;
    for (let each: Container | undefined = this.container; each; each = each.parent) {
      if (type.keys.length > 0) yield* updateTypeIndex(each);
      version += each.typeIndex.version;
    }
    if (version !== this.#version) this.#byTypeName.clear();
    this.#version = version;
    const known = this.#byTypeName.get(type.name);
    if (known && areSame(known.keys, type.keys)) return known.candidates;
    const candidates = new Candidates(yield* this.#find(type));
    if (type.keys.length > 0) this.#byTypeName.set(type.name, { keys: type.keys, candidates });
    return candidates;
  }

  *#find(type: WantedType): Steps<Candidate[]> {
    const found: Candidate[] = [];
    for (let each: Container | undefined = this.container; each; each = each.parent) {
      for (const name of yield* namesForType(each, type)) {
        const candidate = candidateOf(each, name);
        if (candidate.definition?.autowireCandidate === false) continue;
        if (this.container.locate(name)?.container === each) found.push(candidate);
      }
    }
    return found;
  }
}

function areSame(a: readonly TypeKey[], b: readonly TypeKey[]): boolean {
  return a.length === b.length && a.every((key, index) => key === b[index]);
}
