import { sep } from 'node:path';
import { groupBy } from '../collections/maps.js';
import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { walkDefinitions, walkValue, walkValues } from '../definitions/walk.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import { MASK, maskValue } from '../diagnostics/secrets.js';
import { displayPath, type SourceLocation } from '../diagnostics/source-location.js';
import type { PlaceholderUse } from '../environment/placeholders.js';
import type { Container } from '../factory/container.js';
import { inResolutionOrder } from '../factory/planning/construction.js';
import { predict } from '../factory/planning/predict-class.js';
import { isForeign } from '../validate/foreign-namespaces.js';
import { isBuiltIn } from '../validate/harmless-beans.js';
import type { Dependency, Fault, ValidationState } from '../validate/validation-state.js';
import { type Drawing, type DrawnBean, type Edge, focusOn } from './drawing.js';

interface Focus {
  /** A name or an alias. */
  readonly bean: string;
  readonly depth: number;
}

/** Beans come in the order of their definitions. Throws `no-such-bean` for an unknown focus. */
export function drawContext(validation: ValidationState, focus?: Focus): Drawing {
  const { container } = validation;
  const builder = new DrawingBuilder(validation);
  const names = container.definitions.names().filter((name) => !container.definitions.aliases.get(name));
  for (const name of names) builder.addBean(name, container);
  for (const name of names) builder.addEdgesOf(name);
  if (!focus) return withoutInfrastructure(builder.finish(), container);

  const name = container.definitions.canonicalName(focus.bean);
  if (!container.locate(name) && !builder.has(name)) throw container.noSuchBean(focus.bean);
  const id = builder.addBean(name, container);
  return focusOn(withoutInfrastructure(builder.finish(), container, id), id, focus.depth);
}

class DrawingBuilder {
  readonly #beans = new Map<string, DrawnBean>();
  readonly #edges = new Map<string, Edge>();
  readonly #misses: Map<string | undefined, Fault[]>;

  constructor(private readonly validation: ValidationState) {
    const misses = validation.faults.filter(({ problem }) => problem.code === 'no-such-bean');
    this.#misses = groupBy(misses, ({ bean }) => bean);
  }

  has(id: string): boolean {
    return this.#beans.has(id);
  }

  /** Adds the bean that `asked` knows by a name, and gives its id. `user` is where the name stands. */
  addBean(wanted: string, asked: Container | undefined, user: BeanDefinition = {}): string {
    const { container } = this.validation;
    const found = asked?.locate(wanted);
    const canonical = container.definitions.canonicalName(wanted);
    const name = found?.name ?? maskValue(canonical, { placeholders: placeholdersIn(user, container) });
    const isLocal = found?.container === container;
    let id = name;
    // A bean may wrap the parent context's bean of the same name.
    if (!isLocal) while (container.hasLocal(id)) id += ' (parent context)';
    if (this.has(id)) return id;
    if (found) {
      const origin = isLocal ? 'defined' : 'parent-context';
      this.#beans.set(id, { id, name, origin, ...describe(found.container, name) });
    } else {
      const origin = this.validation.isDefinedElsewhere(canonical) ? 'elsewhere' : 'missing';
      this.#beans.set(id, { id, name, origin });
    }
    return id;
  }

  addEdgesOf(from: string): void {
    const { validation } = this;
    const { container } = validation;
    const own = container.definitions.get(from)!;
    const merged = definitionOf(container, from)!;
    for (const dependency of validation.dependencies.get(from) ?? []) {
      const to = this.addBean(dependency.name, dependency.isInherited ? container.parent : container);
      this.#addEdge({ from, to, kind: kindOf(dependency), through: dependency.through });
    }
    // What an abstract definition refers to is drawn from its children.
    const references = merged.abstract
      ? []
      : undefinedReferencesOf(validation, merged, this.#misses.get(from) ?? []);
    for (const reference of references) {
      this.#addEdge({
        from,
        to: this.addBean(reference.name, undefined, merged),
        kind: kindOf(reference),
        through: reference.through,
      });
    }
    walkDefinitions(own, (definition) => {
      if (!definition.parentName) return;
      const isOwnName =
        definition === own && container.definitions.canonicalName(definition.parentName) === from;
      const to = this.addBean(definition.parentName, isOwnName ? container.parent : container, definition);
      this.#addEdge({
        from,
        to,
        kind: 'parent',
        through: definition === own ? 'parent' : 'parent of inner bean',
      });
    });
  }

  finish(): Drawing {
    return { beans: [...this.#beans.values()], edges: [...this.#edges.values()] };
  }

  #addEdge(edge: Edge): void {
    this.#edges.set(JSON.stringify(edge), edge);
  }
}

function kindOf({ when, through }: Pick<Dependency, 'when' | 'through'>): Edge['kind'] {
  return when === 'argument' && through === 'factory-bean' ? 'factory-bean' : when;
}

/** If its parent is missing, a definition's own part is all that there is. */
function definitionOf(container: Container, name: string): BeanDefinition | undefined {
  const own = container.definitions.get(name);
  return own && (ignoringBeansError(() => container.merged.get(name)) ?? own);
}

/** Any of these may have gone into a name that the definition refers to. */
function placeholdersIn(user: BeanDefinition, { definitions }: Container): PlaceholderUse[] {
  const uses = definitions.aliases.all().flatMap(({ placeholders = [] }) => placeholders);
  walkDefinitions(user, ({ placeholders = {} }) => uses.push(...Object.values(placeholders).flat()));
  walkValues(user, ({ kind, placeholders = [] }) => {
    // A short password that is only a value would blot out letters of unrelated names.
    if (kind === 'ref' || kind === 'idref') uses.push(...placeholders);
    else uses.push(...placeholders.filter(({ value }) => value.length >= MASK.length));
  });
  return uses;
}

function describe(container: Container, name: string): Partial<DrawnBean> {
  const definition = definitionOf(container, name);
  if (!definition) return {};
  const { beanClass, beanClassName, location } = definition;
  const shown = (field: 'beanClassName' | 'factoryMethodName' | 'scope'): string | undefined =>
    definition[field] && maskValue(definition[field], { placeholders: definition.placeholders?.[field] });
  const { aliases } = container.definitions;
  const { bean, factory } = predict(container, name);
  return {
    aliases: aliases
      .of(name)
      .map((alias) => maskValue(alias, { placeholders: aliases.get(alias)!.placeholders })),
    class: shown('beanClassName') ?? beanClass?.name,
    factoryMethod: shown('factoryMethodName'),
    scope: shown('scope') || 'singleton',
    lazy: Boolean(definition.lazyInit),
    abstract: Boolean(definition.abstract),
    // Of a Java class, the name is all that tells.
    factoryBean: factory !== undefined || (!bean && Boolean(beanClassName?.endsWith('FactoryBean'))),
    file: location && displayPath(location.file).replaceAll(sep, '/'),
    line: location?.line,
  };
}

/** Leaves out the synthetic beans that no other needs, and nameless infrastructure that is wired to nothing. */
function withoutInfrastructure({ beans, edges }: Drawing, container: Container, focus?: string): Drawing {
  const isSynthetic = (id: string): boolean =>
    Boolean(container.definitions.get(id)?.synthetic) && id !== focus;
  const needed = new Set(edges.filter(({ from }) => !isSynthetic(from)).map(({ to }) => to));
  const kept = edges.filter(({ from }) => !isSynthetic(from) || needed.has(from));
  const wired = new Set(kept.flatMap(({ from, to }) => [from, to]));
  const isInfrastructure = ({ id }: DrawnBean): boolean => {
    const definition = container.definitions.get(id);
    if (!definition || wired.has(id) || id === focus) return false;
    return (
      isSynthetic(id) || (/#\d+$/.test(id) && (isForeign(definition) || isBuiltIn(container, definition)))
    );
  };
  return { beans: beans.filter((bean) => !isInfrastructure(bean)), edges: kept };
}

type Slot = Pick<Dependency, 'when' | 'through'>;

/** A use of a bean that has no definition, which `ValidationState` doesn't list as a dependency. */
interface UndefinedReference extends Slot {
  readonly name: string;
}

/** Finds the property or argument of each of a bean's `no-such-bean` problems, and its references to unseen beans. */
function undefinedReferencesOf(
  validation: ValidationState,
  definition: BeanDefinition,
  misses: Fault[],
): UndefinedReference[] {
  const references: UndefinedReference[] = [];
  const slots = new Map<SourceLocation | undefined, Slot>();
  const visit = (outermost: Value, slot: Slot): void => {
    walkValue(outermost, definition, (value) => {
      slots.set(value.location, slot);
      if (value.kind === 'bean')
        for (const at of Object.values(value.definition.locations ?? {})) slots.set(at, slot);
      const isUnseen =
        value.kind === 'ref' &&
        !validation.container.locate(value.name) &&
        validation.isDefinedElsewhere(value.name);
      if (isUnseen) references.push({ ...slot, name: value.name });
    });
  };

  slots.set(locationOf(definition, 'dependsOn'), { when: 'depends-on', through: 'depends-on' });
  slots.set(locationOf(definition, 'factoryBeanName'), { when: 'argument', through: 'factory-bean' });
  for (const [position, { value, name, index }] of inResolutionOrder(definition).entries()) {
    visit(value, { when: 'argument', through: name ?? `argument ${index ?? position}` });
  }
  for (const { name, value } of definition.propertyValues ?? [])
    visit(value, { when: 'property', through: name });
  for (const { location, methodName } of definition.methodOverrides ?? []) {
    slots.set(location, { when: 'later', through: methodName });
  }
  for (const { problem } of misses) {
    const { subject, location } = problem;
    if (subject === undefined || location === definition.locations?.parentName) continue;
    references.push({ ...(slots.get(location) ?? { when: 'property', through: '' }), name: subject });
  }
  return references;
}
