// Has the features check their own classes' beans, beyond what their shapes say.
import type { Input, TextInput } from '../classes/input.js';
import { findMember, isObject } from '../classes/members.js';
import { unknownField, writeProperty } from '../classes/properties.js';
import { simpleName } from '../classes/type-names.js';
import type { CheckedBean } from '../context/feature.js';
import type { Container } from '../factory/container.js';
import { createBean } from '../factory/creation/create-bean.js';
import type { Steps } from '../factory/creation/task.js';
import { classOf } from '../factory/planning/construction.js';
import type { Plan } from '../factory/planning/plan.js';
import { FEATURES } from '../features/index.js';
import { projectOf } from '../modules/node-module-loader.js';
import { listsPackage } from '../source/project/packages.js';
import { isOpen } from '../source/typescript/outlines/inert-values.js';
import { type CheckedProperty, checkMethod } from './check-bean.js';
import { expectBean, findBean, type Site } from './check-values.js';
import { beginTrial, tryWithHarmlessBeans } from './harmless-beans.js';

/** Spring's classes agree on these names, whatever they are for. */
export const HOLDS_BEAN_NAMES = ['targetBeanName', 'targetName', 'interceptorNames'];
const LOOKS_UP_AT_ONCE = /^(PropertyPath|BeanReference|ScopedProxy)FactoryBean$/;

export function* checkBuiltIn(site: Site, properties: CheckedProperty[]): Steps<void> {
  const bean = new BuiltInBean(site, new Map(properties.map(([name, input]) => [name, input])));
  checkBeanNames({ ...site, isOnDemand: !LOOKS_UP_AT_ONCE.test(bean.className) });
  for (const feature of FEATURES) {
    const checking = feature.checkBean?.(bean);
    if (checking) yield* checking;
  }
}

class BuiltInBean implements CheckedBean {
  readonly container: Container;
  readonly plan: Plan;
  readonly className: string;
  readonly isForJava: boolean;
  readonly isForNode: boolean;

  constructor(
    private readonly site: Site,
    readonly inputs: ReadonlyMap<string, Input>,
  ) {
    this.container = site.validation.container;
    this.plan = site.plan;
    this.className = simpleName(site.plan.definition.beanClassName!);
    this.isForJava = site.validation.isForJava;
    this.isForNode = site.validation.isForNode;
  }

  isOptionalPackage(name: string): boolean {
    const file = this.plan.definition.location?.file;
    const project = projectOf(this.container.classes.modules);
    return file !== undefined && listsPackage(project, file, 'optionalDependencies', name);
  }

  *tryToMake(): Steps<void> {
    const { container, plan, inputs, site } = this;
    const { validation } = site;
    if (validation.hasUnsettledText(plan.definition)) return;
    const making = plan.outer ? createBean(container, plan) : container.beans.get(plan.name);
    const known = validation.faults.length;
    yield* validation.notingSteps(tryWithHarmlessBeans(validation, making), plan.definition.location);
    // An inner bean doesn't know where it is defined.
    const named = inputs.get('locations') ?? inputs.get('location') ?? plan.definition;
    for (const { problem } of validation.faults.slice(known)) problem.at(named.location);
  }

  trySetters(): void {
    const { container, plan, site } = this;
    const instance = Reflect.construct(
      classOf(container, plan.definition).value as () => object,
      [],
    ) as object;
    const endTrial = beginTrial(container);
    try {
      for (const [name, input] of this.inputs) {
        if (input.kind === 'text')
          site.validation.noting(() => writeProperty(instance, name, input, container), input.location);
      }
    } finally {
      endTrial();
    }
  }

  beanNamedBy(property: string): Input | undefined {
    const name = this.inputs.get(property);
    return name?.kind === 'text'
      ? expectBean({ ...this.site, dependencies: [] }, name.text, name.location)
      : undefined;
  }

  checkMethod(target: Input | undefined, property: string): void {
    const method = this.inputs.get(property);
    if (target?.kind !== 'expected' || !target.beanClass || method?.kind !== 'text') return;
    checkMethod(this.site.validation, target.beanClass, method.text, method.location);
  }

  *checkStaticField(
    className: string,
    { text: name, location }: TextInput,
    reportsClass: boolean,
  ): Steps<void> {
    const { classes } = this.container;
    const { validation } = this.site;
    if (this.isForJava) return;
    const loading = classes.load(className, location);
    if (loading) yield loading;
    const owner = reportsClass
      ? validation.noting(() => classes.get(className, location))
      : classes.find(className, location);
    if (!owner?.value) return;
    const field = findMember(owner.value, name);
    if (!field && !isOpen(owner.value)) validation.report(unknownField(owner.value, owner, name, location));
    // Its class shows only when the code has run, so it may be what autowiring looks for.
    else if (field?.value === undefined || isObject(field.value)) validation.hasConstantOfUnknownType = true;
  }
}

function checkBeanNames(site: Site): void {
  for (const { name: through, value } of site.plan.definition.propertyValues ?? []) {
    if (!HOLDS_BEAN_NAMES.includes(through)) continue;
    for (const item of 'items' in value ? value.items : [value]) {
      // A trailing `*` stands for any number of interceptors.
      const names = item.kind === 'text' && !/\*|#\{/.test(item.text) ? item.text.split(',') : [];
      for (const name of names) findBean({ ...site, when: 'later', through }, name.trim(), item.location);
    }
  }
}
