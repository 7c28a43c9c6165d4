// `run --trace`: the steps of a start-up as a file for Perfetto and Chrome, and its slowest chain of beans as bars.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { DependencyGraph } from '../definitions/dependency-graph.js';
import { containerOf } from '../factory/container.js';
import { STEP_CHANNEL, type StartupStep } from '../factory/planning/startup-steps.js';
import type { ApplicationContext } from '../index.js';

type PublishedStep = StartupStep & { readonly timeOrigin: number };

/** A step in whole microseconds since the process began. */
interface Slice {
  readonly step: PublishedStep;
  readonly from: number;
  readonly to: number;
}

/** Listens on the channel, since a context that fails to start can't be asked. The result ends that, and gives the JSON. */
export function recordTrace(isConcurrent: boolean): () => string {
  const steps: PublishedStep[] = [];
  const note = (step: unknown): void => void steps.push(step as PublishedStep);
  subscribe(STEP_CHANNEL, note);
  return () => {
    unsubscribe(STEP_CHANNEL, note);
    return `${JSON.stringify({ displayTimeUnit: 'ms', traceEvents: traceEventsOf(steps, isConcurrent) })}\n`;
  };
}

/** The viewers want the slices of a lane to nest, so a bean that starts beside another gets a lane of its own. */
function traceEventsOf(steps: readonly PublishedStep[], isConcurrent: boolean): object[] {
  // An outer step ends, and so is published, after an inner one that rounds to the same times.
  const slices = steps
    .map(sliceOf)
    .reverse()
    .sort((a, b) => a.from - b.from || b.to - a.to);
  /** Each holds its slices that are still open, the innermost last. */
  const lanes: Slice[][] = [];

  function fits(lane: Slice[], slice: Slice): boolean {
    while (lane.length > 0 && lane.at(-1)!.to <= slice.from) lane.pop();
    const outer = lane.at(-1);
    if (!outer) return true;
    return slice.to <= outer.to && (!isConcurrent || outer.step.bean === undefined);
  }

  const events = slices.map((slice) => {
    let lane = lanes.findIndex((each) => fits(each, slice));
    if (lane < 0) lane = lanes.push([]) - 1;
    lanes[lane]!.push(slice);
    const { name, bean } = slice.step;
    const label =
      bean === undefined ? { name, cat: 'phase' } : { name: `${name} ${bean}`, cat: 'bean', args: { bean } };
    return { ...label, ph: 'X', ts: slice.from, dur: slice.to - slice.from, pid: 1, tid: lane + 1 };
  });
  const nameOf = (kind: string, tid: number, name: string): object => ({
    name: kind,
    ph: 'M',
    pid: 1,
    tid,
    args: { name },
  });
  const laneNames = lanes.map((_, at) => nameOf('thread_name', at + 1, at === 0 ? 'start-up' : 'concurrent'));
  return [nameOf('process_name', 1, 'beanwire'), ...laneNames, ...events];
}

function sliceOf(step: PublishedStep): Slice {
  const start = step.timeOrigin - performance.timeOrigin + step.start;
  return { step, from: Math.round(start * 1000), to: Math.round((start + step.duration) * 1000) };
}

/** A bean, and the slowest chain of those that it needs. */
interface Link {
  readonly bean: string;
  /** Its making and starting, without the time for the beans that it needs. */
  readonly own: number;
  readonly total: number;
  readonly needs: Link | undefined;
}

const BAR_WIDTH = 40;
const MOST_BARS = 20;

/** No concurrency can make the start shorter than this chain. Each bean stands below the one that it needs. */
export function slowestChainOf(context: ApplicationContext): string {
  const steps = context.getStartupSteps();
  const chain: Link[] = [];
  for (let link = slowest(linksOf(steps, containerOf(context).singletons.graph)); link; link = link.needs)
    chain.push(link);
  const whole = steps.reduce((latest, step) => Math.max(latest, endOf(step)), 0);
  if (chain.length === 0) return `Started in ${milliseconds(whole)}, and made no bean.`;

  const { total } = chain[0]!;
  const longest = new Set(chain.toSorted((a, b) => b.own - a.own).slice(0, MOST_BARS));
  const shown = chain.filter((link) => longest.has(link)).reverse();
  const nameWidth = Math.max(...shown.map(({ bean }) => bean.length));
  const column = (ms: number): number => Math.round((ms / (total || 1)) * BAR_WIDTH);
  const bars = shown.map(({ bean, own, total: end }) => {
    const from = Math.min(column(end - own), BAR_WIDTH - 1);
    const bar = ' '.repeat(from) + '█'.repeat(Math.max(column(end) - from, 1));
    return `  ${bean.padEnd(nameWidth)}  ${bar.padEnd(BAR_WIDTH)}  ${milliseconds(own).padStart(8)}`;
  });
  if (chain.length > shown.length) bars.push(`  and ${chain.length - shown.length} quicker ones`);
  const heading = `Started in ${milliseconds(whole)}. The slowest chain of beans took ${milliseconds(total)}:`;
  return [heading, ...bars].join('\n');
}

function linksOf(steps: readonly StartupStep[], graph: DependencyGraph): Link[] {
  const byBean = (name: string): Map<string, StartupStep> =>
    new Map(steps.filter((step) => step.name === name).map((step) => [step.bean!, step]));
  const [creations, starts] = [byBean('create'), byBean('start')];
  const links = new Map<string, Link>();
  // A bean is finished after those that it needs, except in a cycle, which this order cuts.
  for (const [bean, creation] of [...creations].sort(([, a], [, b]) => endOf(a) - endOf(b))) {
    const reached = new Set(graph.dependenciesOf(bean));
    // Inner beans and prototypes have no steps, but may lead to singletons.
    for (const each of reached)
      if (!creations.has(each)) for (const next of graph.dependenciesOf(each)) reached.add(next);
    const needed = [...reached].flatMap((name) => links.get(name) ?? []);
    const own =
      timeOutside(
        creation,
        needed.map((link) => creations.get(link.bean)!),
      ) + (starts.get(bean)?.duration ?? 0);
    const needs = slowest(needed);
    links.set(bean, { bean, own, total: own + (needs?.total ?? 0), needs });
  }
  return [...links.values()];
}

/** How much of a step passed while none of the others, which all end before it, was under way. */
function timeOutside(step: StartupStep, others: StartupStep[]): number {
  let [time, at] = [0, step.start];
  for (const other of others.sort((a, b) => a.start - b.start)) {
    time += Math.max(other.start - at, 0);
    at = Math.max(at, endOf(other));
  }
  return time + endOf(step) - at;
}

function slowest(links: readonly Link[]): Link | undefined {
  return links.toSorted((a, b) => b.total - a.total)[0];
}

function endOf({ start, duration }: StartupStep): number {
  return start + duration;
}

function milliseconds(ms: number): string {
  return `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
}
