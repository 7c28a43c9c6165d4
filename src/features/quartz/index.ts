import type { CheckedBean, Feature } from '../../context/feature.js';
import type { Steps } from '../../factory/creation/task.js';
import type { XmlAttribute } from '../../reader/element.js';
import { referenceFrom } from '../../reader/injections.js';
import type { NamedBean, ParserContext } from '../../reader/namespace-handler.js';
import { property } from '../../reader/settings.js';

const CLASS_NAMES =
  /^org\.springframework\.scheduling\.quartz\.((Scheduler|MethodInvokingJobDetail)FactoryBean|(CronTrigger|SimpleTrigger|JobDetail)(Factory)?Bean|(SpringBean|Adaptable)JobFactory)$/;

/** Spring's classes for Quartz, on the scheduler of the `task` feature. */
export const quartz: Feature = {
  syntax: { beanAttributes: { lock: readLock } },
  classGroups: [{ names: CLASS_NAMES, yieldsToMapped: true, load: () => import('./classes.js') }],
  checkBean,
};

function readLock(attribute: XmlAttribute, { definition }: NamedBean, { report }: ParserContext): void {
  // A bean with no class of its own may inherit the right one.
  if (definition.beanClassName?.endsWith('SchedulerFactoryBean') === false) {
    const hint = 'it stands on <task:scheduled>, on <task:scheduled-tasks> and on a SchedulerFactoryBean';
    return report("x:lock can't be part of this <bean>", attribute.location, { hint });
  }
  const lock = property('lock', referenceFrom(attribute, report));
  definition.propertyValues = [...(definition.propertyValues ?? []), lock];
}

function* checkBean(bean: CheckedBean): Steps<void> {
  // Quartz itself has job stores, calendars and more.
  if (bean.isForJava || !CLASS_NAMES.test(bean.plan.definition.beanClassName!)) return;
  if (bean.className.includes('Trigger')) bean.trySetters();
  bean.checkMethod(bean.inputs.get('targetObject'), 'targetMethod');
  if (bean.className !== 'SchedulerFactoryBean') return;
  const { checkScheduler } = (yield import('./scheduler.js')) as typeof import('./scheduler.js');
  checkScheduler(bean);
}
