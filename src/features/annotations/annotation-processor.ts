import { nameOf } from '../../classes/declared-types.js';
import type { BeanDefinition, Class } from '../../definitions/bean-definition.js';
import { SCOPED_TARGET } from '../../definitions/scoped-target.js';
import type { Value } from '../../definitions/value.js';
import { walkDefinitions } from '../../definitions/walk.js';
import { asBeansError, BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Container } from '../../factory/container.js';
import { isLiteral } from '../../factory/creation/expressions.js';
import type { Plan } from '../../factory/planning/plan.js';
import { predictClass } from '../../factory/planning/predict-class.js';
import { filledAttribute, flagOf } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { referenceFrom } from '../../reader/injections.js';
import type { ParserContext } from '../../reader/namespace-handler.js';
import { contextHandler } from '../properties/namespace.js';
import { concreteDefinitions, registerUnnamed } from '../support/definitions.js';
import { taskHandler } from '../task/namespace.js';
import { type AnnotatedBean, Switches } from './advice-beans.js';
import { annotate, planForInstance } from './annotate.js';
import { type AnnotatedClass, AnnotatedClasses, classAnnotationsOf } from './annotated-class.js';
import { type Annotation, NamedClass } from './annotation.js';
import { misuse, valuesOf } from './arguments.js';
import { applySettings, beanMethodsOf, beanOfMethod, register, statedNamesOf } from './bean-definitions.js';
import { ComponentScanner } from './component-scan.js';
import { Conditions } from './conditions.js';
import { PropertyFiles, resourcesOf } from './configuration-files.js';
import type { AnnotationOptions } from './handlers.js';
import { listenerFor, type MethodUse, taskFor } from './method-beans.js';
import { defaultBeanName } from './scan-request.js';

/** Scans while a context's files are read, and afterwards applies the decorators to all of its beans. */
export class AnnotationProcessor {
  readonly #container: Container;
  readonly #classes: AnnotatedClasses;
  readonly #conditions: Conditions;
  readonly #scanner: ComponentScanner;
  readonly #propertyFiles: PropertyFiles;
  readonly #configured = new Set<object>();
  /** The class that each bean's definition was annotated for. */
  readonly #predicted = new Map<string, object>();
  readonly #plans = new WeakMap<Plan, Map<object, Plan>>();
  readonly #seen = new Set<BeanDefinition>();
  readonly #beans: AnnotatedBean[] = [];
  readonly #switches = new Switches();
  #scheduling: { scheduler: Value | undefined } | undefined;

  constructor(
    private readonly options: AnnotationOptions,
    Classes = AnnotatedClasses,
  ) {
    this.#container = options.container;
    this.#classes = new Classes(options);
    this.#conditions = new Conditions(options);
    this.#scanner = new ComponentScanner(options, this.#classes, this.#conditions);
    this.#propertyFiles = new PropertyFiles(options.container);
  }

  async parse(element: XmlElement, context: ParserContext): Promise<void> {
    if (element.namespace === taskHandler.namespace) {
      const scheduler = filledAttribute(element, 'scheduler');
      this.#scheduling = { scheduler: scheduler && referenceFrom(scheduler, context.report) };
    }
    if (element.namespace !== contextHandler.namespace) return this.#switches.add(element);
    if (flagOf(element, 'annotation-config') ?? true) this.#switches.turnConfigOn();
    if (element.name === 'component-scan') await this.#scanner.scan(element, context);
  }

  isOn(element: string): boolean {
    return this.#switches.isOn(element);
  }

  async addClass(type: Class): Promise<void> {
    this.#switches.turnConfigOn();
    await this.#defineClass(this.#classes.of(type), { beanClass: type }, undefined);
  }

  async discover(): Promise<void> {
    if (!this.#switches.isAnyOn) return;
    const { definitions } = this.#container;
    const seen = this.#seen;
    const unseen = () => [...definitions.entries()].filter(([, definition]) => !seen.has(definition));
    // @Bean and @ImportResource bring in more definitions.
    for (let round = unseen(); round.length > 0; round = unseen()) {
      for (const [name, definition] of round) {
        await this.#discoverOne(name, definition);
      }
      this.#container.definitionsChanged();
    }
    // A parent that is missing now may come from a part of the files that has been put off.
    for (const [name, definition] of definitions.entries()) {
      if (!ignoringBeansError(() => this.#container.merged.get(name))) seen.delete(definition);
    }
  }

  async #discoverOne(name: string, definition: BeanDefinition): Promise<void> {
    if (this.#seen.has(definition)) return;
    this.#seen.add(definition);
    if (this.#container.definitions.get(name) !== definition) return;
    await this.#reporting(definition, async () => {
      const bean = await this.#process(name, definition);
      if (bean) this.#beans.push(bean);
    });
  }

  async finish(): Promise<void> {
    const { definitions } = this.#container;
    const beans = this.#beans.filter(
      ({ name, definition }) =>
        definitions.get(name) === definition && !this.#container.isToBeOverridden(name),
    );
    for (const bean of beans)
      await this.#reporting(bean.definition, async () => this.#registerMethodBeans(bean));
    await this.#reporting({}, () => this.#switches.applyTo(beans, this.#container, this.#classes));
    if (this.#switches.isConfigOn)
      this.#container.extensions.refinePlan = (plan, instance) => this.#refine(plan, instance);
  }

  async #reporting({ location }: BeanDefinition, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.#container.report(asBeansError(error, 'applying the decorators', location));
    }
  }

  async #process(name: string, definition: BeanDefinition): Promise<AnnotatedBean | undefined> {
    const container = this.#container;
    const inner: BeanDefinition[] = [];
    walkDefinitions(definition, (each) => void (each !== definition && inner.push(each)));
    for (const each of inner)
      await this.#annotate(
        name,
        each,
        ignoringBeansError(() => container.merged.ofInnerBean(each)),
      );
    const merged = ignoringBeansError(() => container.merged.get(name));
    const annotated = await this.#annotate(name, definition, merged);
    if (!annotated) return undefined;
    this.#predicted.set(name, annotated.identity);
    if (this.#switches.isConfigOn && !merged!.factoryMethodName)
      await this.#configure({ name, definition: merged!, annotated });
    return { name, definition, annotated };
  }

  async #annotate(
    name: string,
    definition: BeanDefinition,
    merged: BeanDefinition | undefined,
  ): Promise<AnnotatedClass | undefined> {
    const annotated = merged && (await this.#classOf(name, merged));
    if (annotated && this.#switches.isConfigOn) annotate(this.#container, definition, merged, annotated);
    return annotated;
  }

  /** `name` is that of the top-level bean. The classes of one that a test overrides are not imported. */
  async #classOf(name: string, merged: BeanDefinition): Promise<AnnotatedClass | undefined> {
    if (merged.abstract || merged.synthetic) return undefined;
    const { beanClassName, locations, location } = merged;
    // A class that a placeholder or an expression names is met when its instance is.
    const isNamed = beanClassName !== undefined && !merged.beanClass && isLiteral(beanClassName);
    const lookUp = this.#container.isToBeOverridden(name) ? 'namedInSource' : 'named';
    let annotated = isNamed
      ? await this.#classes[lookUp](beanClassName, locations?.beanClassName ?? location)
      : undefined;
    if (merged.factoryMethodName || merged.beanClass) {
      const predicted = predictClass(this.#container, merged);
      annotated = predicted && this.#classes.ofBeanClass(predicted);
    }
    return annotated;
  }

  /** `@PropertySource`, `@Import`, `@Bean` and `@ImportResource`, once for each class. */
  async #configure(bean: AnnotatedBean): Promise<void> {
    const container = this.#container;
    const { definitions } = container;
    const { annotated } = bean;
    if (this.#configured.has(annotated.identity) || !(await this.#conditions.hold(annotated.own))) return;
    this.#configured.add(annotated.identity);
    const onClass = classAnnotationsOf(annotated);
    for (const each of onClass) if (each.name === 'PropertySource') this.#propertyFiles.add(each);
    for (const each of onClass) if (each.name === 'Import') await this.#importClasses(each, bean);
    for (const method of beanMethodsOf(annotated)) {
      if (!(await this.#conditions.hold(method.annotations))) continue;
      const made = beanOfMethod(container, bean, method);
      if (
        bean.definition.isUndecided ||
        this.#conditions.areUndecided([...annotated.own, ...method.annotations])
      )
        made.definition.isUndecided = true;
      if (made.name === bean.name) {
        const summary = `the @Bean "${made.name}" has the name of the bean that is to make it`;
        throw new BeansError('duplicate-name', summary, { location: made.definition.location });
      }
      // As on Spring, a @Bean replaces a component or another class's @Bean, and gives way to XML.
      if (this.#scanner.holds(made.name)) definitions.remove(made.name);
      const existing = definitions.get(made.name);
      if (existing && (!this.#configured.has(existing) || existing.factoryBeanName === bean.name)) continue;
      register(container, made, method.annotations);
      this.#configured.add(definitions.get(made.name)!);
    }
    for (const each of onClass) if (each.name === 'ImportResource') await this.#importResources(each);
  }

  /** As on Spring, their `@Bean` methods come first, so that those of the importing class replace them. */
  async #importClasses(annotation: Annotation, importer: AnnotatedBean): Promise<void> {
    const { location } = annotation;
    for (const each of valuesOf(annotation) as (Class | NamedClass)[]) {
      const isNamed = each instanceof NamedClass;
      const annotated = isNamed
        ? await this.#classes.named(each.className, location)
        : this.#classes.of(each);
      if (!annotated) throw misuse(annotation, 'names a class that is not exported', 'export it');
      const base: BeanDefinition = isNamed ? { beanClassName: each.className } : { beanClass: each };
      if (importer.definition.isUndecided) base.isUndecided = true;
      const name = await this.#defineClass(annotated, base, location);
      if (name !== undefined) await this.#discoverOne(name, this.#container.definitions.get(name)!);
    }
  }

  /** Gives the name of the class's bean, which may have been there already, or nothing if its conditions fail. */
  async #defineClass(
    annotated: AnnotatedClass,
    base: BeanDefinition,
    namedAt: SourceLocation | undefined,
  ): Promise<string | undefined> {
    const { own, beanClass } = annotated;
    const { definitions } = this.#container;
    const existing = await this.#beanOfClass(annotated);
    if (existing !== undefined || !(await this.#conditions.hold(own))) return existing;
    const label =
      beanClass.declaration?.name ?? (nameOf(beanClass.value ?? {}).replace(/^_/, '') || 'anonymous');
    const [stated] = statedNamesOf(own);
    // Spring would use the class's full name, so a name that isn't stated takes no other bean's place.
    const usual = defaultBeanName(label);
    const name =
      stated ??
      (definitions.has(usual) || definitions.aliases.get(usual) ? definitions.generateName(usual) : usual);
    const location = own[0]?.location ?? namedAt;
    const definition: BeanDefinition = {
      ...base,
      autowireMode: 'constructor',
      autowireArguments: true,
      location,
    };
    if (this.#conditions.areUndecided(own)) definition.isUndecided = true;
    applySettings(definition, own);
    register(this.#container, { name, aliases: [], definition }, own);
    return definitions.has(SCOPED_TARGET + name) ? SCOPED_TARGET + name : name;
  }

  async #beanOfClass({ identity }: AnnotatedClass): Promise<string | undefined> {
    for (const [name, merged] of concreteDefinitions(this.#container)) {
      if (!merged.factoryMethodName && (await this.#classOf(name, merged))?.identity === identity)
        return name;
    }
    return undefined;
  }

  async #importResources(annotation: Annotation): Promise<void> {
    try {
      for (const resource of resourcesOf(annotation, this.#container, this.options.imports)) {
        if (!resource.exists()) throw resource.notFound();
        await this.options.readXml(resource);
      }
    } catch (error) {
      throw asBeansError(error, 'reading @ImportResource', annotation.location);
    }
  }

  #registerMethodBeans({ name, annotated }: AnnotatedBean): void {
    const { definitions } = this.#container;
    for (const use of methodUses(name, annotated)) {
      const { annotation } = use;
      if (annotation.name === 'EventListener') {
        if (this.#switches.isConfigOn) registerUnnamed(definitions, listenerFor(use));
      } else if (this.#scheduling) {
        registerUnnamed(definitions, taskFor(use, this.#scheduling.scheduler));
      }
    }
  }

  #refine(plan: Plan, instance: object): Plan {
    const type: unknown = (Object.getPrototypeOf(instance) as { constructor?: unknown } | null)?.constructor;
    const predicted = plan.outer || plan.isUnmanaged ? undefined : this.#predicted.get(plan.name);
    if (typeof type !== 'function' || type === predicted || plan.definition.synthetic) return plan;
    if (!this.#plans.has(plan)) this.#plans.set(plan, new Map());
    const known = this.#plans.get(plan)!;
    if (known.has(type)) return known.get(type)!;
    const annotated = this.#classes.of(type);
    const isPlain = annotated.members.length + annotated.own.length === 0;
    known.set(type, isPlain ? plan : planForInstance(this.#container, plan, annotated));
    for (const { annotation } of predicted ? [] : methodUses(plan.name, annotated)) {
      const hint = "make it a top-level bean whose class, or whose method's return type, is declared";
      this.#container.warn(misuse(annotation, `does nothing for "${plan.name}"`, hint));
    }
    return known.get(type)!;
  }
}

function methodUses(beanName: string, annotated: AnnotatedClass): MethodUse[] {
  return annotated.members.flatMap((method) =>
    method.annotations
      .filter(({ name, args }) => args && (name === 'EventListener' || name === 'Scheduled'))
      .map((annotation) => ({ beanName, annotated, method, annotation })),
  );
}
