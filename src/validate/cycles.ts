// Whether a cycle can be resolved depends on where it is entered. So the factory itself is asked, with empty beans.
import type { BeanDefinition } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { Container } from '../factory/container.js';
import { getBean } from '../factory/get-bean.js';
import type { Plan } from '../factory/plan.js';
import { runSync } from '../factory/run-sync.js';
import type { Need, Survey } from './survey.js';

/** Spring's `FactoryBean`s that can give nothing while their own properties are being resolved. */
const NO_EARLY_PRODUCT =
  /^org\.springframework\.[\w.]+\.(Proxy|MethodInvoking|FieldRetrieving|PropertyPath)FactoryBean$/;

class EmptyBean {
  need: unknown;
}

/** Reports each cycle once. One that start-up doesn't run into, making the `roots` in order, is a warning. */
export function checkCycles(survey: Survey, roots: ReadonlySet<string>): void {
  const needs = needsThatLeadToCycles(survey);
  if (needs.size === 0) return;
  const container = new Container({ env: {} }, {});
  const { plans } = survey.container;
  const define = (name: string): void =>
    container.definitions.register(name, emptyDefinition(plans.get(name), needs.get(name)!));
  for (const name of needs.keys()) define(name);

  for (const name of [...new Set([...roots, ...needs.keys()])].filter((each) => needs.has(each))) {
    for (let cycle = cycleOf(container, name); cycle; cycle = cycleOf(container, name)) {
      // With the reference that closes it gone, the cycles behind it come to light.
      const holders = [...needs].filter(([, own]) => own.some(({ location }) => location === cycle.location));
      const closing = holders[0]?.[1].find(({ location }) => location === cycle.location);
      const problem = closing && hasNoEarlyProduct(plans.get(closing.name)) ? atFactory(cycle, closing) : cycle;
      survey.faults.push({ problem, bean: undefined, isWarning: !roots.has(name) });
      for (const [holder, own] of holders) {
        needs.set(
          holder,
          own.filter(({ location }) => location !== cycle.location),
        );
        define(holder);
      }
      if (holders.length === 0) break;
    }
  }
}

function cycleOf(container: Container, name: string): BeansError | undefined {
  try {
    runSync(container, getBean(container, name));
    return undefined;
  } catch (error) {
    if (error instanceof BeansError && error.code === 'circular-dependency') return error;
    throw error;
  }
}

function hasNoEarlyProduct({ definition }: Plan): boolean {
  return NO_EARLY_PRODUCT.test(definition.beanClassName ?? '');
}

function atFactory({ code, summary, location }: BeansError, { name }: Need): BeansError {
  const hint = `"${name}" has no product until its properties are set: define another bean of the cycle before it`;
  return new BeansError(code, summary, { location, hint });
}

function emptyDefinition(plan: Plan, needs: readonly Need[]): BeanDefinition {
  const { scope } = plan;
  // To a cycle, the properties of such a factory are as constructor arguments.
  const timeOf = ({ when }: Need): Need['when'] => (when === 'property' && hasNoEarlyProduct(plan) ? 'argument' : when);
  const those = (when: Need['when']): Need[] => needs.filter((need) => timeOf(need) === when);
  const valueOf = ({ name, location }: Need): Value => ({ kind: 'ref', name, location });
  return {
    beanClass: EmptyBean,
    scope: scope === 'singleton' ? scope : 'prototype',
    dependsOn: those('depends-on').map(({ name }) => name),
    constructorArgumentValues: those('argument').map((need) => ({ value: valueOf(need) })),
    propertyValues: those('property').map((need) => ({ name: 'need', value: valueOf(need) })),
    locations: { dependsOn: those('depends-on')[0]?.location },
  };
}

/** Peels off the beans that need nothing, until only cycles and the ways to them are left. */
function needsThatLeadToCycles({ needs }: Survey): Map<string, Need[]> {
  const isAtOnce = ({ name, when, isInherited }: Need): boolean =>
    when !== 'later' && !isInherited && needs.has(name);
  const open = new Map<string, number>();
  const dependents = new Map<string, string[]>();
  const peeled = new Set<string>();
  needs.forEach((own, name) => {
    const atOnce = own.filter(isAtOnce);
    if (atOnce.length === 0) peeled.add(name);
    else open.set(name, atOnce.length);
    for (const need of atOnce) {
      if (dependents.has(need.name)) dependents.get(need.name)!.push(name);
      else dependents.set(need.name, [name]);
    }
  });
  for (const name of peeled) {
    for (const dependent of dependents.get(name) ?? []) {
      open.set(dependent, open.get(dependent)! - 1);
      if (open.get(dependent) === 0) peeled.add(dependent);
    }
  }
  if (peeled.size === needs.size) return new Map();
  const left = [...needs].filter(([name]) => !peeled.has(name));
  return new Map(
    left.map(([name, own]) => [name, own.filter((need) => isAtOnce(need) && !peeled.has(need.name))]),
  );
}
