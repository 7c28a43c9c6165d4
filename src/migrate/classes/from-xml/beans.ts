import { addTo } from '../../../collections/maps.js';
import type { BeanDefinition } from '../../../definitions/bean-definition.js';
import { inherit } from '../../../definitions/merge.js';
import type { InnerBeanValue, Value } from '../../../definitions/value.js';
import { partsOf, propertyValueOf, valuesOf } from '../../../definitions/walk.js';
import { ignoringBeansError } from '../../../diagnostics/beans-error.js';
import type { XmlElement } from '../../../reader/element.js';
import type { ValidationState } from '../../../validate/validation-state.js';

/** A definition with what it inherits, and the context in which its references are looked up. */
export interface Bean {
  readonly name: string | undefined;
  readonly definition: BeanDefinition;
  readonly validation: ValidationState;
}

/** The beans of all contexts. What one context lacks is looked for in the others. */
export class Beans {
  /** With inner beans and overridden definitions. */
  readonly all: Bean[] = [];
  /** The files of the contexts in which annotations are processed. */
  readonly annotatedFiles: ReadonlySet<string>;
  readonly #contextsByName = new Map<string, ValidationState[]>();
  readonly #beans = new Map<ValidationState, Map<BeanDefinition, Bean>>();

  /** `switches` are the elements that have annotations processed. */
  constructor(validations: readonly ValidationState[], switches: readonly XmlElement[] = []) {
    const annotated = validations.filter(({ files }) =>
      switches.some(({ location }) => files.includes(location.file)),
    );
    this.annotatedFiles = new Set(annotated.flatMap(({ files }) => files));
    for (const validation of validations) {
      const { definitions } = validation.container;
      this.#beans.set(validation, new Map());
      for (const name of [...definitions.names(), ...definitions.aliases.all().map(({ alias }) => alias)]) {
        if (validation.borrowed.has(name)) continue;
        addTo(this.#contextsByName, name, validation);
      }
    }
    const all = new Set<Bean>();
    for (const validation of validations) {
      for (const name of validation.container.definitions.names())
        for (const bean of this.#definedIn(validation, name)) all.add(bean);
    }
    for (const bean of all) {
      this.all.push(bean);
      for (const value of allValuesOf(bean)) if (value.kind === 'bean') all.add(this.inner(bean, value));
    }
  }

  /** Every bean that the name may lead to. */
  named(name: string, from: ValidationState, toParent = false): Bean[] {
    const own = toParent ? [] : this.#definedIn(from, name);
    if (own.length > 0) return own;
    const canonical = from.container.definitions.canonicalName(name);
    const others = (this.#contextsByName.get(canonical) ?? []).filter((validation) => validation !== from);
    return others.flatMap((validation) => this.#definedIn(validation, canonical));
  }

  /** The beans that a value of `holder` refers to or defines. */
  givenBy(holder: Bean, value: Value): Bean[] {
    if (value.kind === 'bean') return [this.inner(holder, value)];
    return value.kind === 'ref' ? this.named(value.name, holder.validation) : [];
  }

  inner({ validation }: Bean, { name, definition }: InnerBeanValue): Bean {
    return this.#beanOf(validation, name, definition);
  }

  #definedIn(validation: ValidationState, written: string): Bean[] {
    const { definitions } = validation.container;
    const name = definitions.canonicalName(written);
    const definition = validation.borrowed.has(name) ? undefined : definitions.get(name);
    if (!definition) return [];
    return [definition, ...definitions.overriddenBy(name)].map((each) =>
      this.#beanOf(validation, name, each),
    );
  }

  #beanOf(validation: ValidationState, name: string | undefined, definition: BeanDefinition): Bean {
    const known = this.#beans.get(validation)!;
    if (known.has(definition)) return known.get(definition)!;
    // Noted before its parent is, since beans may be each other's parents.
    const bean = { name, definition, validation };
    known.set(definition, bean);
    const { parentName } = definition;
    const parent = parentName && this.named(parentName, validation, parentName === name)[0];
    if (parent)
      bean.definition = ignoringBeansError(() => inherit(parent.definition, definition)) ?? definition;
    return bean;
  }
}

/** Its values and those in their collections, but not those of its inner beans. */
export function allValuesOf({ definition }: Bean): Value[] {
  return valuesOf(definition).flatMap(partsOf);
}

export function propertyOf({ definition }: Bean, name: string): Value | undefined {
  return propertyValueOf(definition, name);
}

/** A property's value, and those in its collections. */
export function partsAt(bean: Bean, property: string): Value[] {
  const value = propertyOf(bean, property);
  return value ? partsOf(value) : [];
}

/** A property that is written as text or as an `<idref>`. */
export function textOf(bean: Bean, name: string): string | undefined {
  const value = propertyOf(bean, name);
  if (value?.kind === 'idref') return value.name;
  return value?.kind === 'text' ? value.text.trim() : undefined;
}
