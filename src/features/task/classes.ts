import type { ClassRegistry } from '../../classes/class-registry.js';
import { CronTrigger } from './cron-trigger.js';
import {
  ThreadPoolExecutorFactoryBean,
  ThreadPoolTaskExecutor,
  ThreadPoolTaskScheduler,
} from './executor.js';
import { PeriodicTrigger } from './periodic-trigger.js';
import { ScheduledTask } from './scheduled-task.js';

const SCHEDULING = 'org.springframework.scheduling';
const SCHEDULER = `${SCHEDULING}.concurrent.ThreadPoolTaskScheduler`;
const TRIGGER = `${SCHEDULING}.Trigger`;

const EXECUTOR_INTERFACES = [
  'java.util.concurrent.Executor',
  'org.springframework.core.task.TaskExecutor',
  'org.springframework.core.task.AsyncTaskExecutor',
];

const THREADS = {
  threadNamePrefix: 'string',
  threadGroupName: 'string',
  threadPriority: 'int',
  daemon: 'boolean',
  waitForTasksToCompleteOnShutdown: 'boolean',
  awaitTerminationSeconds: 'int',
};

export function register(classes: ClassRegistry): void {
  classes
    .register('beanwire.task.ScheduledTask', ScheduledTask, {
      params: {},
      properties: {
        target: 'unknown',
        method: 'string',
        cron: 'string',
        zone: 'string',
        trigger: 'unknown',
        lock: 'unknown',
        fixedRate: 'int',
        fixedDelay: 'int',
        initialDelay: 'int',
        scheduler: `${SCHEDULING}.TaskScheduler`,
      },
    })
    .register(SCHEDULER, ThreadPoolTaskScheduler, {
      params: {},
      properties: { ...THREADS, poolSize: 'int' },
      implements: [...EXECUTOR_INTERFACES, `${SCHEDULING}.TaskScheduler`],
    })
    .register(`${SCHEDULING}.concurrent.ThreadPoolTaskExecutor`, ThreadPoolTaskExecutor, {
      params: {},
      properties: {
        ...THREADS,
        poolSize: 'string',
        corePoolSize: 'int',
        maxPoolSize: 'int',
        queueCapacity: 'int',
        rejectionPolicy: 'string',
        rejectedExecutionHandler: 'unknown',
        keepAliveSeconds: 'int',
        allowCoreThreadTimeOut: 'boolean',
      },
      implements: EXECUTOR_INTERFACES,
    })
    .register(`${SCHEDULING}.concurrent.ThreadPoolExecutorFactoryBean`, ThreadPoolExecutorFactoryBean, {
      implements: ['java.util.concurrent.ExecutorService'],
    })
    .register(`${SCHEDULING}.support.CronTrigger`, CronTrigger, {
      params: { expression: 'string', 'timeZone?': 'unknown' },
      implements: [TRIGGER],
    })
    .register(`${SCHEDULING}.support.PeriodicTrigger`, PeriodicTrigger, {
      params: { period: 'int', 'timeUnit?': 'string' },
      properties: { initialDelay: 'int', fixedRate: 'boolean' },
      implements: [TRIGGER],
    });
}
