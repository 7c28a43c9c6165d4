import type { Feature } from '../../context/feature.js';
import { taskHandler } from './namespace.js';

/** The `task:` namespace: schedules, triggers, executors and `@Async`. */
export const task: Feature = {
  namespaces: [taskHandler],
  classGroups: [
    { names: /^beanwire\.task\.(AsyncAdvisor|UnlimitedPool)$/, load: () => import('./async-advisor.js') },
    { names: /^(org\.springframework\.scheduling|beanwire\.task)\./, load: () => import('./classes.js') },
  ],
  harmlessClasses: /^CronTrigger$/,
  checkBean(bean) {
    if (bean.className === 'ScheduledTask') {
      // Its setters check the schedule.
      bean.trySetters();
      bean.checkMethod(bean.inputs.get('target'), 'method');
    }
    return bean.className === 'CronTrigger' ? bean.tryToMake() : undefined;
  },
};
