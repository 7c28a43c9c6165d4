import type { Feature } from '../../context/feature.js';
import { taskHandler } from './namespace.js';

/** The `task:` namespace: schedules, triggers and executors. */
export const task: Feature = {
  namespaces: [taskHandler],
  classGroups: [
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
