// What conditions and loops ask while the files are still being read. No bean is made for an answer.
import type { BeanClass } from '../classes/bean-class.js';
import { isModuleReference } from '../classes/class-registry.js';
import type { Input } from '../classes/input.js';
import { fitOfTypeArguments } from '../classes/type-arguments.js';
import { parseType } from '../classes/type-names.js';
import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import { publicNameOf } from '../definitions/scoped-target.js';
import { BeansError, ignoringBeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Container } from '../factory/container.js';
import {
  ENVIRONMENT_BEANS,
  evaluateWithoutBeans,
  type Expression,
  isLiteral,
  referencesIn,
} from '../factory/creation/expressions.js';
import { runAsync } from '../factory/creation/task.js';
import { wantedFor } from '../factory/planning/candidates.js';
import { declaredProductOf, predict, predictClass } from '../factory/planning/predict-class.js';

export class EarlyQuestions {
  constructor(
    private readonly container: Container,
    /** The project's code mustn't run. An answer that would take it is left open. */
    private readonly isOnlyChecked: boolean,
  ) {}

  hasBean(name: string): boolean {
    return this.container.locate(name) !== undefined;
  }

  /** A module that is there but fails is an error, and not an absent class. */
  async hasClass(name: string, location: SourceLocation): Promise<boolean | undefined> {
    const { classes } = this.container;
    await classes.load(name, location);
    try {
      classes.checkType(name, location);
      return true;
    } catch (error) {
      if (!(error instanceof BeansError) || error.code !== 'unknown-class') throw error;
      const mayBeRegistered = this.isOnlyChecked && classes.registry.isEmpty;
      return mayBeRegistered && !isModuleReference(name) ? undefined : false;
    }
  }

  async evaluate(expression: Expression): Promise<Input | undefined> {
    const { container } = this;
    const { location } = expression;
    const { beans, names, classes } = await runAsync(referencesIn(container, expression));
    const named = [...beans, ...names].find(({ name, isKey }) => !isKey && !ENVIRONMENT_BEANS.includes(name));
    if (named) {
      const summary = `"${named.name}" can't be used here, as no bean exists while the files are read`;
      const hint = `there are only ${ENVIRONMENT_BEANS.join(', ')}; text needs quotes`;
      throw new BeansError('invalid-expression', summary, { location, hint });
    }
    if (this.isOnlyChecked) {
      const isOurs = (name: string): boolean => container.classes.isBuiltIn(name);
      const foreign = classes.filter(({ name }) => !isOurs(name) && !isOurs(`java.lang.${name}`));
      const mayExist = ({ name }: { name: string }): boolean =>
        container.classes.registry.isEmpty || container.classes.find(name, location) !== undefined;
      if (foreign.some(mayExist)) return undefined;
    }
    return runAsync(evaluateWithoutBeans(container, expression));
  }

  /** In the order of definition, and then those of the ancestors that aren't hidden. */
  async namesOfType(typeName: string, location: SourceLocation): Promise<string[]> {
    const { container } = this;
    const { classes } = container;
    const type = parseType(typeName);
    if (type.kind === 'named') {
      if (!classes.declared.named(type.name, location.file)) await classes.load(type.name, location);
      classes.checkType(type.name, location);
    }
    const { keys, declared: [generic] = [] } = wantedFor(container, type, location);
    const fits = (beanClass: BeanClass): boolean =>
      keys.some((key) => beanClass.types.has(key)) &&
      (!generic || fitOfTypeArguments(beanClass, generic, classes) !== 'no');
    const isAnything = typeName === 'Object' || keys.length === 0;

    const found = new Set<string>();
    for (let owner: Container | undefined = container; owner; owner = owner.parent) {
      await loadBeanClasses(owner);
      for (const ownName of new Set([
        ...owner.definitions.namesInOrder(),
        ...owner.singletons.instances.keys(),
      ])) {
        // A scoped proxy will be of its target's class, and is the one to refer to.
        const name = publicNameOf(ownName);
        const isVisible = container.locate(name)?.container === owner && !owner.definitions.aliases.get(name);
        if (!isVisible || owner.definitions.get(ownName)?.abstract) continue;
        const beanClass = classOfBean(owner, ownName);
        if (isAnything || (beanClass && fits(beanClass))) found.add(name);
      }
    }
    return [...found];
  }
}

async function loadBeanClasses(container: Container): Promise<void> {
  const imports = container.definitions.names().flatMap((name) => {
    const definition = container.isToBeOverridden(name) ? undefined : withSettledClass(container, name);
    if (!definition?.beanClassName || definition.beanClass) return [];
    return container.classes.load(definition.beanClassName, locationOf(definition, 'beanClassName')) ?? [];
  });
  await Promise.all(imports);
}

function classOfBean(container: Container, name: string): BeanClass | undefined {
  const predicted = predict(container, name);
  if (predicted.bean || predicted.factory) return predicted.bean;
  const definition = withSettledClass(container, name);
  if (!definition) return undefined;
  const own = predictClass(container, definition, 0, declaredClassOf(container, definition));
  return own && container.hooks.isFactoryBeanClass(own, name)
    ? declaredProductOf(container.classes, own)
    : own;
}

/** What the source tells of a class that has not been imported. */
function declaredClassOf({ classes }: Container, definition: BeanDefinition): BeanClass | undefined {
  const { beanClassName: name } = definition;
  if (!name) return undefined;
  return ignoringBeansError(() => classes.classFor(parseType(name), locationOf(definition, 'beanClassName')));
}

/** No configurer has run yet, so the environment stands in for one. */
function withSettledClass(container: Container, name: string): BeanDefinition | undefined {
  const { definitions, merged, environment } = container;
  const definition = definitions.has(name) ? ignoringBeansError(() => merged.get(name)) : undefined;
  if (!definition || definition.abstract) return undefined;
  const written = definition.beanClassName;
  if (written === undefined) return definition;
  const beanClassName = ignoringBeansError(() => environment.resolvePlaceholders(written)) ?? written;
  if (!isLiteral(beanClassName)) return undefined;
  return beanClassName === written ? definition : { ...definition, beanClassName };
}
