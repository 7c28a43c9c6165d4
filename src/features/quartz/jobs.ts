// What a Quartz trigger runs: a new instance of a job's class, or a method of a bean.
import { entriesIn, findMethod } from '../../classes/members.js';
import { isWritable, writeProperty } from '../../classes/properties.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { runAsync, type Steps } from '../../factory/creation/task.js';
import { MethodInvokingBean } from '../spring/method-invoking.js';
import { ContainerAware } from '../support/container-aware.js';
import type { SchedulerFactoryBean } from './scheduler.js';
import type { QuartzTrigger } from './triggers.js';

/** A `Map` with the accessors that jobs use on Quartz. */
export class JobDataMap extends Map<string, unknown> {
  /** Later maps override earlier ones. */
  static of(...maps: unknown[]): JobDataMap {
    return new JobDataMap(maps.flatMap((map) => entriesIn(map) ?? []) as [string, unknown][]);
  }

  put(key: string, value: unknown): void {
    this.set(key, value);
  }

  containsKey(key: string): boolean {
    return this.has(key);
  }

  getString(key: string): string | null {
    return this.has(key) ? String(this.get(key)) : null;
  }

  getInt(key: string): number {
    const value = Number(this.get(key));
    if (Number.isInteger(value)) return value;
    throw new TypeError(`the job data "${key}" is not a whole number`);
  }

  getBoolean(key: string): boolean {
    return String(this.get(key)).toLowerCase() === 'true';
  }
}

export type JobDetail = JobDetailFactoryBean | MethodInvokingJobDetailFactoryBean;

export function isJobDetail(value: unknown): value is JobDetail {
  return value instanceof JobDetailFactoryBean || value instanceof MethodInvokingJobDetailFactoryBean;
}

export function keyOf(name: string, group: string) {
  return { getName: () => name, getGroup: () => group, toString: () => `${group}.${name}` };
}

/** A generated name has a counter, which may differ between instances. */
export function stableName(beanName: string): string {
  return /[#(]/.test(beanName) ? '' : beanName;
}

/** What a job is told of its run. */
export class JobExecutionContext {
  readonly #fireTime = new Date();
  readonly #scheduler: SchedulerFactoryBean;
  readonly #trigger: QuartzTrigger;
  readonly #data: JobDataMap;

  constructor(scheduler: SchedulerFactoryBean, trigger: QuartzTrigger) {
    this.#scheduler = scheduler;
    this.#trigger = trigger;
    this.#data = JobDataMap.of(this.getJobDetail().getJobDataMap(), trigger.getJobDataMap());
  }

  getScheduler(): SchedulerFactoryBean {
    return this.#scheduler;
  }

  getTrigger(): QuartzTrigger {
    return this.#trigger;
  }

  getJobDetail(): JobDetail {
    return this.#scheduler.jobOf(this.#trigger);
  }

  getMergedJobDataMap(): JobDataMap {
    return this.#data;
  }

  getFireTime(): Date {
    return this.#fireTime;
  }
}

/** What a job detail and a trigger have in common: a name in a group, and data for the job. */
export abstract class JobDataHolder extends ContainerAware {
  name = '';
  group = 'DEFAULT';
  description: string | null = null;
  #data = new JobDataMap();

  setJobDataAsMap(data: unknown): void {
    this.#data = JobDataMap.of(this.#data, data);
  }

  setJobDataMap(data: unknown): void {
    this.#data = JobDataMap.of(data);
  }

  getJobDataMap(): JobDataMap {
    return this.#data;
  }
}

export class JobDetailFactoryBean extends JobDataHolder {
  jobClass: (new () => object) | null = null;
  applicationContextJobDataKey: string | null = null;
  // Nothing is stored, so no job is removed or recovered.
  durability = false;
  volatility = false;
  requestsRecovery = false;
  readonly concurrent = true;
  #context: object | undefined;

  setApplicationContext(context: object): void {
    this.#context = context;
  }

  afterPropertiesSet(): void {
    if (!this.mayLackJobClass()) this.getJobClass();
    if (this.applicationContextJobDataKey)
      this.getJobDataMap().set(this.applicationContextJobDataKey, this.#context);
  }

  protected mayLackJobClass(): boolean {
    return false;
  }

  getJobClass(): new () => object {
    if (typeof this.jobClass !== 'function') throw this.misconfigured('needs a jobClass');
    return this.jobClass;
  }

  getKey(): ReturnType<typeof keyOf> {
    return keyOf(this.name || stableName(this.beanName) || this.getJobClass().name, this.group);
  }

  async run(context: JobExecutionContext): Promise<void> {
    const scheduler = context.getScheduler();
    const job = await scheduler.jobFactory.newJob(context, scheduler);
    const data = JobDataMap.of(scheduler.getContext(), context.getMergedJobDataMap());
    setProperties(job, data, this.container);
    const execute =
      findMethod(job, 'execute') ?? findMethod(job, 'executeInternal') ?? findMethod(job, 'run');
    if (!execute) {
      const summary = `the job ${this.getJobClass().name} needs the method "execute" or "executeInternal"`;
      throw new BeansError('unknown-method', summary, { location: this.locationOf('jobClass') });
    }
    await execute.call(job, context);
  }
}

/** As on Spring, an entry for which the job has no property is only in the map. */
function setProperties(job: object, data: JobDataMap, container: Container): void {
  const location = undefined;
  for (const [name, value] of data) {
    if (!/^[\w$]+$/.test(name) || !isWritable(job, name, container)) continue;
    if (typeof value === 'string')
      writeProperty(job, name, { kind: 'text', text: value, location }, container);
    else writeProperty(job, name, { kind: 'object', value, location }, container);
  }
}

export class MethodInvokingJobDetailFactoryBean extends MethodInvokingBean {
  name = '';
  group = 'DEFAULT';
  concurrent = true;
  targetBeanName: string | null = null;
  #invoke!: () => Steps<unknown>;
  readonly #data = new JobDataMap();

  getJobDataMap(): JobDataMap {
    return this.#data;
  }

  getKey(): ReturnType<typeof keyOf> {
    const target = this.targetBeanName ?? this.container.classes.classOf(this.targetObject ?? Object).name;
    const method = this.staticMethod ?? `${target}.${this.targetMethod}`;
    return keyOf(this.name || stableName(this.beanName) || method, this.group);
  }

  async run(): Promise<void> {
    await runAsync(this.targetBeanName ? this.#invokeOnNamedBean(this.targetBeanName) : this.#invoke());
  }

  protected override *start(): Steps<void> {
    if (!this.targetBeanName) this.#invoke = yield* this.prepare();
  }

  /** The bean is looked up for each run, since it may be a prototype. */
  *#invokeOnNamedBean(name: string): Steps<unknown> {
    this.targetObject = yield this.container.beans.get(name);
    const invoke = yield* this.prepare();
    return yield* invoke();
  }
}

export interface JobFactory {
  newJob(bundle: JobExecutionContext, scheduler: SchedulerFactoryBean): object | Promise<object>;
}

export class AdaptableJobFactory implements JobFactory {
  newJob(bundle: JobExecutionContext): object {
    const JobClass = jobClassOf(bundle);
    return new JobClass();
  }
}

/** Has the container make each job, so that its dependencies are injected. */
export class SpringBeanJobFactory implements JobFactory {
  #beanFactory!: BeanCreator;

  setBeanFactory(beanFactory: BeanCreator): void {
    this.#beanFactory = beanFactory;
  }

  newJob(bundle: JobExecutionContext): Promise<object> {
    return this.#beanFactory.createBeanAsync(jobClassOf(bundle));
  }
}

interface BeanCreator {
  createBeanAsync(type: new () => object): Promise<object>;
}

function jobClassOf(bundle: JobExecutionContext): new () => object {
  return (bundle.getJobDetail() as JobDetailFactoryBean).getJobClass();
}
