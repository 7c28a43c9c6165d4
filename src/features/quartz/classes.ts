import type { ClassRegistry } from '../../classes/class-registry.js';
import { each } from '../support/shapes.js';
import {
  AdaptableJobFactory,
  JobDetailFactoryBean,
  MethodInvokingJobDetailFactoryBean,
  SpringBeanJobFactory,
} from './jobs.js';
import { IGNORED_BY_SCHEDULER, REFUSED_BY_SCHEDULER, SchedulerFactoryBean } from './scheduler.js';
import { CronTriggerFactoryBean, IGNORED_BY_TRIGGERS, SimpleTriggerFactoryBean } from './triggers.js';

const QUARTZ = 'org.springframework.scheduling.quartz';

const JOB_DATA = { jobDataAsMap: 'unknown', jobDataMap: 'unknown' };

const TRIGGER = {
  ...each(['name', 'group', 'description', 'jobName', 'jobGroup', 'calendarName'], 'string'),
  ...each(['jobDetail', ...IGNORED_BY_TRIGGERS], 'unknown'),
  ...each(['startTime', 'endTime'], 'Date'),
  ...JOB_DATA,
  startDelay: 'long',
};

// The names from before Spring 4.
class CronTriggerBean extends CronTriggerFactoryBean {}
class SimpleTriggerBean extends SimpleTriggerFactoryBean {}
class JobDetailBean extends JobDetailFactoryBean {
  /** Spring doesn't ask for it until the job is scheduled, so a parent of other jobs needn't be abstract. */
  protected override mayLackJobClass(): boolean {
    return true;
  }
}

export function register(classes: ClassRegistry): void {
  classes
    .register(`${QUARTZ}.SchedulerFactoryBean`, SchedulerFactoryBean, {
      params: {},
      properties: {
        ...each([...IGNORED_BY_SCHEDULER, ...REFUSED_BY_SCHEDULER], 'unknown'),
        ...each(['lock', 'jobFactory', 'schedulerContextAsMap'], 'unknown'),
        ...each(['triggers', 'jobDetails'], 'unknown[]'),
        ...each(['schedulerName', 'applicationContextSchedulerContextKey'], 'string'),
        ...each(['autoStartup', 'waitForJobsToCompleteOnShutdown'], 'boolean'),
        ...each(['startupDelay', 'phase'], 'int'),
        quartzProperties: 'java.util.Properties',
        configLocation: 'Resource',
      },
      implements: ['org.quartz.Scheduler'],
    })
    .register(`${QUARTZ}.CronTriggerFactoryBean`, CronTriggerFactoryBean, {
      params: {},
      properties: { ...TRIGGER, cronExpression: 'string', timeZone: 'unknown' },
      implements: ['org.quartz.Trigger', 'org.quartz.CronTrigger'],
    })
    .register(`${QUARTZ}.SimpleTriggerFactoryBean`, SimpleTriggerFactoryBean, {
      params: {},
      properties: { ...TRIGGER, repeatInterval: 'long', repeatCount: 'int' },
      implements: ['org.quartz.Trigger', 'org.quartz.SimpleTrigger'],
    })
    .register(`${QUARTZ}.JobDetailFactoryBean`, JobDetailFactoryBean, {
      params: {},
      properties: {
        ...each(['name', 'group', 'description', 'applicationContextJobDataKey'], 'string'),
        ...each(['durability', 'volatility', 'requestsRecovery'], 'boolean'),
        ...JOB_DATA,
        jobClass: 'class',
      },
      implements: ['org.quartz.JobDetail'],
    })
    .register(`${QUARTZ}.MethodInvokingJobDetailFactoryBean`, MethodInvokingJobDetailFactoryBean, {
      params: {},
      properties: {
        ...each(['name', 'group', 'targetBeanName', 'targetMethod', 'staticMethod'], 'string'),
        ...each(['targetObject', 'arguments'], 'unknown'),
        targetClass: 'class',
        concurrent: 'boolean',
      },
      implements: ['org.quartz.JobDetail'],
    })
    .register(`${QUARTZ}.AdaptableJobFactory`, AdaptableJobFactory, {
      params: {},
      implements: ['org.quartz.spi.JobFactory'],
    })
    .register(`${QUARTZ}.SpringBeanJobFactory`, SpringBeanJobFactory, {
      params: {},
      implements: ['org.quartz.spi.JobFactory'],
    })
    .register(`${QUARTZ}.CronTriggerBean`, CronTriggerBean, {})
    .register(`${QUARTZ}.SimpleTriggerBean`, SimpleTriggerBean, {})
    .register(`${QUARTZ}.JobDetailBean`, JobDetailBean, {});
}
