import { entriesIn, findMethod } from '../../classes/members.js';
import type { CheckedBean } from '../../context/feature.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { parseProperties } from '../../environment/formats/properties.js';
import { LOWEST_PRECEDENCE } from '../../factory/planning/hooks.js';
import type { Resource } from '../../resources/resource.js';
import { ContainerAware } from '../support/container-aware.js';
import { atLeast } from '../support/settings.js';
import { ThreadPoolTaskExecutor } from '../task/executor.js';
import { type Job, Repetition } from '../task/repetition.js';
import {
  AdaptableJobFactory,
  isJobDetail,
  JobDataMap,
  type JobDetail,
  JobDetailFactoryBean,
  JobExecutionContext,
  type JobFactory,
  stableName,
} from './jobs.js';
import { ignoredSetting, QuartzTrigger } from './triggers.js';

export const IGNORED_BY_SCHEDULER = [
  'taskExecutor',
  'transactionManager',
  'schedulerFactoryClass',
  'overwriteExistingJobs',
  'exposeSchedulerInRepository',
  'schedulerListeners',
  'jobListeners',
  'globalJobListeners',
  'triggerListeners',
  'globalTriggerListeners',
];

/** Without these, the jobs would not be the ones that Quartz runs. */
export const REFUSED_BY_SCHEDULER = [
  'dataSource',
  'nonTransactionalDataSource',
  'calendars',
  'jobSchedulingDataLocation',
  'jobSchedulingDataLocations',
];

const JOB_STORE = 'org.quartz.jobStore.class';
const RAM_JOB_STORE = 'org.quartz.simpl.RAMJobStore';
const DEFAULT_THREAD_COUNT = 10;

/** On Spring this makes a Quartz scheduler. Here it is one. */
export class SchedulerFactoryBean extends ContainerAware {
  schedulerName = '';
  autoStartup = true;
  /** In seconds. */
  startupDelay = 0;
  phase = LOWEST_PRECEDENCE;
  waitForJobsToCompleteOnShutdown = false;
  applicationContextSchedulerContextKey: string | null = null;
  jobFactory: JobFactory = new AdaptableJobFactory();
  quartzProperties: unknown;
  configLocation: Resource | null = null;
  /** From `x:lock`. */
  lock: unknown;
  #triggers: QuartzTrigger[] = [];
  #jobs: JobDetail[] = [];
  #data = new JobDataMap();
  #applicationContext: object | undefined;
  #locks: typeof import('../locks/locked-job.js') | undefined;
  #repetitions: Repetition[] | undefined;
  #isRunning = false;
  readonly #threads = new ThreadPoolTaskExecutor();
  /** The latest run of each job that may not overlap itself. */
  readonly #latestRuns = new Map<JobDetail, Promise<void>>();

  constructor() {
    super();
    for (const name of [...IGNORED_BY_SCHEDULER, ...REFUSED_BY_SCHEDULER]) Reflect.set(this, name, undefined);
    this.#threads.setCorePoolSize(DEFAULT_THREAD_COUNT);
  }

  setTriggers(triggers: unknown[]): void {
    if (!triggers.every((each) => each instanceof QuartzTrigger))
      throw new BeansError('conversion-failed', "a scheduler takes Spring's cron and simple triggers");
    this.#triggers = [...new Set(triggers)];
  }

  setJobDetails(jobs: unknown[]): void {
    if (!jobs.every(isJobDetail)) throw new BeansError('conversion-failed', 'one of these is no job detail');
    this.#jobs = jobs;
  }

  setSchedulerContextAsMap(data: unknown): void {
    this.#data = JobDataMap.of(data);
  }

  override setBeanName(name: string): void {
    super.setBeanName(name);
    this.schedulerName ||= name;
  }

  setApplicationContext(context: object): void {
    this.#applicationContext = context;
  }

  async afterPropertiesSet(): Promise<void> {
    const isSet = (name: string): boolean => Reflect.get(this, name) !== undefined;
    const refused = REFUSED_BY_SCHEDULER.find(isSet);
    if (refused) throw unsupported(refused).at(this.locationOf(refused));
    if (!findMethod(this.jobFactory, 'newJob'))
      throw this.misconfigured('needs a jobFactory with the method newJob(bundle, scheduler)');
    for (const name of IGNORED_BY_SCHEDULER.filter(isSet))
      this.container.warn(ignoredSetting(name, this.locationOf(name)));
    this.#applyQuartzProperties();
    if (this.applicationContextSchedulerContextKey)
      this.#data.set(this.applicationContextSchedulerContextKey, this.#applicationContext);
    if (this.lock !== undefined) this.#locks = await import('../locks/locked-job.js');
    // A trigger without a job, or a lock that is no store, fails the load even if the scheduler starts later.
    this.#createRepetitions();
  }

  getContext(): JobDataMap {
    return this.#data;
  }

  getSchedulerName(): string {
    return this.schedulerName;
  }

  jobOf(trigger: QuartzTrigger): JobDetail {
    const key = `${trigger.jobGroup}.${trigger.jobName}`;
    const job = trigger.getJobDetail() ?? this.#jobs.find((each) => String(each.getKey()) === key);
    if (!job) throw this.misconfigured(`has no job "${key}" among its jobDetails`);
    return job;
  }

  isAutoStartup(): boolean {
    return this.autoStartup;
  }

  getPhase(): number {
    return this.phase;
  }

  isRunning(): boolean {
    return this.#isRunning;
  }

  start(): void {
    this.#isRunning = true;
    this.#repetitions ??= this.#createRepetitions();
    for (const repetition of this.#repetitions) repetition.start();
  }

  /** A run that holds a lock is always waited for, since it needs the store to release it. */
  async stop(): Promise<void> {
    this.#isRunning = false;
    const stopping = [...(this.#repetitions ?? []).map((each) => each.stop()), this.#threads.stop()];
    if (this.waitForJobsToCompleteOnShutdown || this.#locks) await Promise.all(stopping);
  }

  destroy(): Promise<void> {
    return this.stop();
  }

  #applyQuartzProperties(): void {
    const settings = new Map<string, { value: string; property: string }>();
    const text = this.configLocation?.readText() ?? '';
    for (const [key, { value }] of parseProperties(text))
      settings.set(key, { value, property: 'configLocation' });
    for (const [key, value] of entriesIn(this.quartzProperties) ?? [])
      settings.set(String(key), { value: String(value), property: 'quartzProperties' });

    for (const [key, { value, property }] of settings) {
      try {
        if (!this.#applySetting(key, value.trim()))
          this.container.warn(ignoredSetting(key, this.locationOf(property)));
      } catch (error) {
        throw asBeansError(error, key, this.locationOf(property));
      }
    }
  }

  /** Gives whether the scheduler does as the setting says. */
  #applySetting(key: string, value: string): boolean {
    switch (key) {
      case JOB_STORE:
        if (value !== RAM_JOB_STORE) throw storedJobs(`the job store ${value}`);
        return true;
      case 'org.quartz.threadPool.threadCount':
        this.#threads.setCorePoolSize(atLeast(1, Number(value), 'the thread count'));
        return true;
      case 'org.quartz.scheduler.instanceName':
        this.schedulerName = value;
        return true;
      case 'org.quartz.threadPool.class':
        return value === 'org.quartz.simpl.SimpleThreadPool';
      default:
        return key === 'org.quartz.scheduler.skipUpdateCheck';
    }
  }

  #createRepetitions(): Repetition[] {
    const lockNames = new Set<string>();
    const owner = stableName(this.beanName) || 'a scheduler';
    return this.#triggers.map((trigger) => {
      const detail = this.jobOf(trigger);
      // A job that lacks its class fails now, and not at each run.
      if (detail instanceof JobDetailFactoryBean) detail.getJobClass();
      const task = `the job ${String(detail.getKey())}`;
      const onFailure = (thrown: unknown): void =>
        this.container.warn(asBeansError(thrown, task, this.locationOf('triggers')));
      const job: Job = {
        schedule: trigger.createSchedule(this.startupDelay * 1000),
        work: () => this.#fire(trigger, detail, onFailure),
        onFailure,
      };
      if (!this.#locks) return new Repetition(job);
      let name = `${String(detail.getKey())} by ${String(trigger.getKey())} of ${owner}`;
      // Anonymous jobs and triggers may look alike, and then only their order tells them apart.
      while (lockNames.has(`${name} ${job.schedule.description}`)) name += "'";
      lockNames.add(`${name} ${job.schedule.description}`);
      try {
        return new Repetition(this.#locks.locked(job, { store: this.lock, task: name }));
      } catch (error) {
        throw asBeansError(error, task, this.locationOf('lock'));
      }
    });
  }

  /** Resolves when the trigger may fire again: once the run has begun if runs may overlap, or else once it has ended. */
  #fire(trigger: QuartzTrigger, job: JobDetail, onFailure: (thrown: unknown) => void): Promise<void> {
    const submit = (onBegin?: () => void): Promise<void> =>
      this.#threads
        .submit(async () => {
          onBegin?.();
          if (this.#isRunning) await job.run(new JobExecutionContext(this, trigger));
        })
        .catch(onFailure);
    if (job.concurrent) return this.#locks ? submit() : new Promise((resolve) => void submit(resolve));
    const run = (this.#latestRuns.get(job) ?? Promise.resolve()).then(() => submit());
    this.#latestRuns.set(job, run);
    return run;
  }
}

/** For the validator, which makes no scheduler. */
export function checkScheduler({ container, inputs }: CheckedBean): void {
  for (const name of REFUSED_BY_SCHEDULER) {
    if (inputs.has(name)) container.report(unsupported(name).at(inputs.get(name)!.location));
  }
  const settings = inputs.get('quartzProperties');
  for (const [key, value] of settings && 'entries' in settings ? settings.entries : []) {
    if (key.kind !== 'text' || key.text !== JOB_STORE || value.kind !== 'text') continue;
    if (value.text.trim() !== RAM_JOB_STORE)
      container.report(storedJobs(`the job store ${value.text.trim()}`).at(value.location));
  }
}

function unsupported(property: string): BeansError {
  if (/dataSource$/i.test(property)) return storedJobs(`"${property}"`);
  return new BeansError('invalid-document', `a scheduler's "${property}" is not supported`, {
    hint: 'define each job and trigger as a bean, and leave days out in its cron expression',
  });
}

function storedJobs(setting: string): BeansError {
  return new BeansError('invalid-document', `${setting} asks for stored jobs, which are not supported`, {
    hint: 'to run each tick on one instance, remove it and put x:lock="dataSource" on the scheduler\'s <bean>',
  });
}
