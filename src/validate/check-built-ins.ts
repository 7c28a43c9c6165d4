// What Spring's own classes do with their properties, beyond taking them.
import type { Input } from '../classes/input.js';
import { writeProperty } from '../classes/property-writer.js';
import { simpleName } from '../classes/type-names.js';
import { walkValues } from '../definitions/walk.js';
import { createBean } from '../factory/create-bean.js';
import { getBean } from '../factory/get-bean.js';
import { classOf } from '../factory/callees.js';
import type { Steps } from '../factory/task.js';
import type { CheckedProperty } from './check-bean.js';
import { checkMethod } from './check-members.js';
import { expectBean, findBean, type Site } from './check-values.js';
import { beginRehearsal, rehearse } from './rehearsal.js';

const HOLDS_BEAN_NAMES = ['targetBeanName', 'targetName', 'interceptorNames'];
const LOOKS_UP_AT_ONCE = /^(PropertyPath|BeanReference|ScopedProxy)FactoryBean$/;
const READS_OR_PARSES = /^((Properties|Yaml\w+)FactoryBean|AspectJExpressionPointcut|CronTrigger)$/;

export function* checkBuiltIn(site: Site, properties: CheckedProperty[]): Steps<void> {
  const { survey, plan } = site;
  const { container } = survey;
  const className = simpleName(plan.definition.beanClassName!);
  const inputs = new Map(properties.map(([name, input]) => [name, input]));
  checkBeanNames({ ...site, isOnDemand: !LOOKS_UP_AT_ONCE.test(className) });
  if (className === 'ScheduledTask') checkTask(site, inputs);
  if (className === 'AspectJPointcutAdvisor') checkAdvice(site, inputs);
  const hasTargetClass =
    !survey.isForJava && inputs.has(`target${className.replace('FactoryBean', '')}Class`);
  if ((READS_OR_PARSES.test(className) || hasTargetClass) && isSettled(site)) {
    const making = plan.outer ? createBean(container, plan) : getBean(container, plan.name);
    const known = survey.faults.length;
    yield* survey.notingSteps(rehearse(survey, making), plan.definition.location);
    // An inner bean doesn't know where it is defined.
    const named = inputs.get('locations') ?? inputs.get('location') ?? plan.definition;
    for (const { problem } of survey.faults.slice(known)) problem.at(named.location);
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

function isSettled({ survey, plan }: Site): boolean {
  let settled = true;
  walkValues(plan.definition, (value) => {
    settled &&= value.kind !== 'text' || !survey.isUnsettled(value.text, value.location);
  });
  return settled;
}

/** Its setters check the schedule. */
function checkTask(site: Site, inputs: Map<string, Input>): void {
  // They need real values, which a context with converters gives only in a rehearsal.
  const endRehearsal = beginRehearsal(site.survey.container);
  try {
    setSchedule(site, inputs);
  } finally {
    endRehearsal();
  }
  checkMethodOf(site.survey, inputs.get('target'), inputs.get('method'));
}

function setSchedule({ survey, plan }: Site, inputs: Map<string, Input>): void {
  const { container } = survey;
  const task = Reflect.construct(classOf(container, plan.definition).value as () => object, []) as object;
  for (const [name, input] of inputs) {
    if (input.kind === 'text')
      survey.noting(() => writeProperty(task, name, input, container), input.location);
  }
}

function checkAdvice(site: Site, inputs: Map<string, Input>): void {
  const name = inputs.get('aspectName');
  const aspect =
    name?.kind === 'text' ? expectBean({ ...site, needs: [] }, name.text, name.location) : undefined;
  checkMethodOf(site.survey, aspect, inputs.get('methodName'));
}

function checkMethodOf(survey: Site['survey'], target: Input | undefined, method: Input | undefined): void {
  if (target?.kind !== 'expected' || !target.beanClass || method?.kind !== 'text') return;
  checkMethod(survey, target.beanClass, method.text, method.location);
}
