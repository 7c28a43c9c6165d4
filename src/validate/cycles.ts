// Whether a cycle can be resolved depends on where it is entered. So the beans are visited in the order of start-up.
import { addTo } from '../collections/maps.js';
import { DependencyGraph } from '../definitions/dependency-graph.js';
import { BeansError, type Report } from '../diagnostics/beans-error.js';
import { cycleFailure } from '../factory/creation/creation.js';
import { type Steps, Task } from '../factory/creation/task.js';
import type { Plan, Plans } from '../factory/planning/plan.js';
import { addDependsOn } from '../factory/scopes/beans.js';
import type { Dependency, ValidationState } from './validation-state.js';

/** Spring's `FactoryBean`s that can give nothing while their own properties are being resolved. */
const NO_EARLY_PRODUCT =
  /^org\.springframework\.[\w.]+\.(Proxy|MethodInvoking|FieldRetrieving|PropertyPath)FactoryBean$/;

/** A prototype is made anew each time, and its `depends-on` may close a cycle only then. This keeps the search linear. */
const MOST_VISITS = 10;

/** Reports each cycle once. One that start-up doesn't run into, making the `roots` in order, is a warning. */
export function checkCycles(validation: ValidationState, roots: ReadonlySet<string>): void {
  const dependencies = dependenciesThatLeadToCycles(validation);
  let isWarning = false;
  const search = new CycleSearch(validation.container.plans, dependencies, (problem) =>
    validation.faults.push({ problem, bean: undefined, isWarning }),
  );
  for (const name of [...roots, ...dependencies.keys()].filter((each) => dependencies.has(each))) {
    isWarning = !roots.has(name);
    void new Task(search.visit(name), false).start();
  }
}

/** A depth-first search. It passes over each reference that closes a cycle, so that the cycles behind it come to light. */
class CycleSearch {
  readonly #graph = new DependencyGraph();
  /** The beans that are being made, outermost first, and the place of each among them. */
  readonly #path: string[] = [];
  readonly #places = new Map<string, number>();
  /** The singletons that have an instance, finished or not, and the other beans that have been visited. */
  readonly #available = new Set<string>();
  readonly #visits = new Map<string, number>();
  readonly #reported = new Set<Dependency>();

  constructor(
    private readonly plans: Plans,
    private readonly dependencies: ReadonlyMap<string, Dependency[]>,
    private readonly report: Report,
  ) {}

  *visit(name: string): Steps<void> {
    const plan = this.plans.get(name);
    const visits = this.#visits.get(name) ?? 0;
    if (plan.scope !== 'singleton' && visits < MOST_VISITS) this.#available.delete(name);
    if (this.#available.has(name)) return;
    this.#visits.set(name, visits + 1);
    yield* this.#follow(plan, 'depends-on');
    // What it depends on may have needed it in turn.
    if (this.#available.has(name)) return;
    this.#places.set(name, this.#path.push(name) - 1);
    yield* this.#follow(plan, 'argument');
    if (plan.scope === 'singleton' && !hasNoEarlyProduct(plan)) this.#available.add(name);
    yield* this.#follow(plan, 'property');
    this.#available.add(name);
    this.#places.delete(this.#path.pop()!);
  }

  *#follow(plan: Plan, when: Dependency['when']): Steps<void> {
    for (const dependency of this.dependencies.get(plan.name)!) {
      if (dependency.when !== when || this.#reported.has(dependency)) continue;
      const problem = this.#cycleClosedBy(plan, dependency);
      if (problem) {
        this.#reported.add(dependency);
        this.report(problem);
        continue;
      }
      yield this.visit(dependency.name);
      this.#graph.add(plan.name, dependency.name);
    }
  }

  #cycleClosedBy(holder: Plan, { name, when, location }: Dependency): BeansError | undefined {
    try {
      if (when === 'depends-on') addDependsOn(this.#graph, holder, name, location);
    } catch (error) {
      return error as BeansError;
    }
    const place = this.#places.get(name);
    if (place === undefined || this.#available.has(name)) return undefined;
    const plan = this.plans.get(name);
    const failure = cycleFailure(plan, this.#path.slice(place).concat(name), location);
    if (!hasNoEarlyProduct(plan)) return failure;
    const hint = `"${name}" has no product until its properties are set: define another bean of the cycle before it`;
    return new BeansError(failure.code, failure.summary, { location, hint });
  }
}

function hasNoEarlyProduct({ definition }: Plan): boolean {
  return NO_EARLY_PRODUCT.test(definition.beanClassName ?? '');
}

/** Peels off the beans that need nothing, until only cycles and the ways to them are left. */
function dependenciesThatLeadToCycles({ dependencies }: ValidationState): Map<string, Dependency[]> {
  const isAtOnce = ({ name, when, isInherited }: Dependency): boolean =>
    when !== 'later' && !isInherited && dependencies.has(name);
  const open = new Map<string, number>();
  const dependents = new Map<string, string[]>();
  const peeled = new Set<string>();
  dependencies.forEach((own, name) => {
    const atOnce = own.filter(isAtOnce);
    if (atOnce.length === 0) peeled.add(name);
    else open.set(name, atOnce.length);
    for (const dependency of atOnce) addTo(dependents, dependency.name, name);
  });
  for (const name of peeled) {
    for (const dependent of dependents.get(name) ?? []) {
      open.set(dependent, open.get(dependent)! - 1);
      if (open.get(dependent) === 0) peeled.add(dependent);
    }
  }
  if (peeled.size === dependencies.size) return new Map();
  const left = [...dependencies].filter(([name]) => !peeled.has(name));
  return new Map(
    left.map(([name, own]) => [
      name,
      own.filter((dependency) => isAtOnce(dependency) && !peeled.has(dependency.name)),
    ]),
  );
}
