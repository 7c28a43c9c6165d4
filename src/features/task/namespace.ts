import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import { filledAttribute } from '../../reader/attributes.js';
import { X_NAMESPACE, type XmlElement } from '../../reader/element.js';
import { reportMisplaced, requiredAttribute } from '../../reader/faults.js';
import { referenceFrom, textFrom } from '../../reader/injections.js';
import type { Parsed, ParserContext } from '../../reader/namespace-handler.js';
import { handlerOf, property, setting, timeSetting } from '../../reader/settings.js';
import { referenceSetting } from '../support/definitions.js';

const CONCURRENT = 'org.springframework.scheduling.concurrent';

export const taskHandler = handlerOf('http://www.springframework.org/schema/task', {
  'scheduled-tasks': parseScheduledTasks,
  scheduler: parseScheduler,
  executor: parseExecutor,
});

function parseScheduledTasks(element: XmlElement, context: ParserContext): Parsed {
  // The caller reports that the element is no value.
  if (context.nested) return;
  const lock = lockOf(element, context);
  for (const child of element.children) {
    if (child.name === 'scheduled') registerTasks(child, element, lock, context);
    else reportMisplaced(child, `in <${element.name}>`, ['scheduled'], context.report);
  }
}

/** As on Spring, an element that gives several schedules makes a task for each. */
function registerTasks(
  element: XmlElement,
  group: XmlElement,
  groupLock: PropertyValue[],
  context: ParserContext,
): void {
  const target = requiredAttribute(element, 'ref', context.report);
  const method = requiredAttribute(element, 'method', context.report);
  const schedules = schedulesOf(element, context);
  const ownLock = lockOf(element, context);
  const lock = ownLock.length > 0 ? ownLock : groupLock;
  if (!target || !method) return;
  for (const schedule of schedules) {
    context.register({
      beanClassName: 'beanwire.task.ScheduledTask',
      propertyValues: [
        property('target', referenceFrom(target, context.report)),
        property('method', textFrom(method)),
        ...schedule,
        ...referenceSetting(group, 'scheduler', 'scheduler', context.report),
        ...lock,
      ],
      lazyInit: false,
      synthetic: true,
      location: element.location,
    });
  }
}

function schedulesOf(element: XmlElement, context: ParserContext): PropertyValue[][] {
  const initialDelay = () => timeSetting(element, 'initial-delay', 'initialDelay', 'milliseconds');
  const periodic = [
    ...timeSetting(element, 'fixed-delay', 'fixedDelay', 'milliseconds'),
    ...timeSetting(element, 'fixed-rate', 'fixedRate', 'milliseconds'),
  ];
  const triggered = [
    ...setting(element, 'cron', 'cron'),
    ...referenceSetting(element, 'trigger', 'trigger', context.report),
  ];
  const delay = filledAttribute(element, 'initial-delay');
  if (delay && triggered.length > 0) {
    context.report(`"initial-delay" can't be used with "${triggered[0]!.name}"`, delay.location);
    return [];
  }
  if (periodic.length + triggered.length > 0) {
    return [...periodic, ...triggered].map((schedule) => [schedule, ...initialDelay()]);
  }
  if (delay) return [initialDelay()];
  const choices = '"cron", "fixed-delay", "fixed-rate", "initial-delay" or "trigger"';
  context.report(`<${element.name}> needs one of ${choices}`, element.location);
  return [];
}

function lockOf(element: XmlElement, { report }: ParserContext): PropertyValue[] {
  return element.attributes.flatMap((attribute) => {
    if (attribute.namespace !== X_NAMESPACE) return [];
    if (attribute.name === 'lock') return [property('lock', referenceFrom(attribute, report))];
    report(`x:${attribute.name} can't be part of <${element.name}>`, attribute.location, {
      hint: 'it takes x:lock',
    });
    return [];
  });
}

function parseScheduler(element: XmlElement): BeanDefinition {
  return {
    beanClassName: `${CONCURRENT}.ThreadPoolTaskScheduler`,
    propertyValues: setting(element, 'pool-size', 'poolSize'),
  };
}

function parseExecutor(element: XmlElement): BeanDefinition {
  return {
    beanClassName: `${CONCURRENT}.ThreadPoolTaskExecutor`,
    propertyValues: [
      // What a range of sizes means depends on the queue, so that is set first.
      ...setting(element, 'queue-capacity', 'queueCapacity'),
      ...setting(element, 'pool-size', 'poolSize'),
      ...timeSetting(element, 'keep-alive', 'keepAliveSeconds', 'seconds'),
      ...setting(element, 'rejection-policy', 'rejectionPolicy'),
    ],
  };
}
