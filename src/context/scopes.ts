import { isObject } from '../classes/members.js';
import { locationOf } from '../definitions/bean-definition.js';
import { displayDuration } from '../definitions/duration.js';
import { publicNameOf, SCOPED_TARGET } from '../definitions/scoped-target.js';
import { asBeansError, BeansError, ignoringBeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { Container } from '../factory/container.js';
import { disposalOf } from '../factory/creation/disposal.js';
import { CLOSE_TIMEOUT_MS, endsInTime } from '../factory/creation/node-closing.js';
import { callAndWait, runAsync, type Steps } from '../factory/creation/task.js';
import { hasMethod, type Scope } from '../factory/planning/hooks.js';
import type { Plan } from '../factory/planning/plan.js';
import { scopeOf } from '../factory/scopes/beans.js';
import { OpenScopes, type ScopeKind } from './open-scopes.js';
import { checkDuration, refuseUnknownOptions } from './option-checks.js';

export interface ScopeOptions {
  /** Which session to run in. */
  id?: string | undefined;
  /** How long the session may be idle before it ends, in milliseconds. Default: 30 minutes. */
  timeout?: number | undefined;
  /** A scope of your own may take others. */
  [option: string]: unknown;
}

/** As outside a portlet on Spring, the global session is the session. */
const BUILT_IN = new Map<string, ScopeKind>([
  ['request', 'request'],
  ['session', 'session'],
  ['globalSession', 'session'],
  ['application', 'application'],
]);

/** Gives a context its built-in scopes, and opens those and the user's. */
export class ContextScopes {
  readonly #container: Container;
  readonly #parent: ContextScopes | undefined;
  readonly #root: ContextScopes;
  readonly #builtIn: BuiltInScope[] = [];
  #isClosing = false;
  /** The root's alone, from its first use. */
  #open: OpenScopes | undefined;
  /** The root's alone: those of every context that shares its requests and sessions. */
  #eagerBeans: EagerBean[] = [];

  constructor(container: Container, parent: ContextScopes | undefined) {
    this.#container = container;
    this.#parent = parent;
    this.#root = parent ? parent.#root : this;
    for (const [name, kind] of BUILT_IN) {
      const scope = new BuiltInScope(kind, container, () => this.#openScopes());
      this.#builtIn.push(scope);
      container.extensions.scopes.set(name, scope);
    }
  }

  run<T>(name: string, work: () => T, options: ScopeOptions | undefined): Promise<Awaited<T>> {
    if (typeof work !== 'function') {
      throw new BeansError('invalid-option', 'runInScope takes a function to run as its second argument');
    }
    const scopes = this.#scopesNamed(name);
    const innermost = scopes[0];
    if (!innermost) throw this.#unknownScope(name);
    // Where a scope of the user's takes part, the options may be meant for that.
    if (options && scopes.length === 1 && innermost instanceof BuiltInScope) {
      const known = innermost.kind === 'session' ? ['id', 'timeout'] : [];
      refuseUnknownOptions(options, known, `the scope ${name}`);
    }
    return this.#runInAll(scopes, name, this.#afterEagerBeans(scopes, work), options);
  }

  /** The last of the scopes is the outermost. */
  #runInAll<T>(
    scopes: readonly Scope[],
    name: string,
    work: () => T,
    options: ScopeOptions | undefined,
  ): Promise<Awaited<T>> {
    if (scopes.length === 1) return this.#runIn(scopes[0]!, name, work, options);
    const inOthers = (): Promise<Awaited<T>> => this.#runInAll(scopes.slice(0, -1), name, work, options);
    return this.#runIn(scopes.at(-1)!, name, inOthers, options);
  }

  /** To be called whenever the definitions are settled. */
  findEagerBeans(plans: readonly Plan[]): void {
    const canOpen = (scope: Scope): boolean =>
      scope instanceof BuiltInScope || hasMethod(scope, 'runInScope');
    this.#setEagerBeans(findEagerBeans(this.#container, plans, canOpen));
  }

  #setEagerBeans(own: EagerBean[]): void {
    const others = this.#root.#eagerBeans.filter(({ container }) => container !== this.#container);
    this.#root.#eagerBeans = this.#parent ? [...others, ...own] : [...own, ...others];
  }

  #afterEagerBeans<T>(opened: readonly Scope[], work: () => T): () => T {
    if (this.#root.#eagerBeans.length === 0) return work;
    const beans = this.#root.#eagerBeans.filter(({ scope }) =>
      opened.some((each) => isSameScope(each, scope)),
    );
    // Whoever runs the work awaits its result, so a promise of that is as good.
    return beans.length === 0 ? work : () => runAsync(createEagerBeans(beans)).then(() => work()) as T;
  }

  async endSession(id: string): Promise<void> {
    checkSessionId(id);
    for (const scope of this.#scopesNamed('session')) {
      if (scope instanceof BuiltInScope) await this.#root.#open?.sessions.end(id);
      else if (hasMethod(scope, 'endSession')) await scope.endSession(id);
      else throw new BeansError('invalid-option', 'the scope "session" has no method endSession');
    }
  }

  /** For the work of an HTTP request, inside its scope. */
  serve(work: () => Promise<void>): Promise<void> {
    return this.#openScopes().serve(work);
  }

  /** Lets the HTTP requests that are being served end, also on a server that is no lifecycle bean. */
  *finishRequests(): Steps<void> {
    const open = this.#root.#open;
    const served = open?.whenServed();
    if (!served) return;
    const ms = this.#container.timeouts.stop ?? CLOSE_TIMEOUT_MS;
    const onExceeded = (): void => {
      const summary = `some HTTP requests have not been answered after ${displayDuration(ms)}, and are no longer waited for`;
      this.#container.warn(new BeansError('timed-out', summary, { hint: 'timeouts.stop sets the limit' }));
      open!.abandonRequests();
    };
    yield endsInTime(served, { ms, onExceeded });
  }

  *close(whenAwaitedByBean: Promise<void>): Steps<void> {
    const destroy = (owners: Scope[] | undefined): Steps<unknown> =>
      callAndWait(() => this.#root.#open?.close(owners, whenAwaitedByBean));
    const { scopedWork } = this.#container.beans;
    this.#isClosing = true;
    this.#setEagerBeans([]);
    yield* scopedWork.settle();
    yield* destroy(this.#parent && this.#builtIn);
    // Destroy callbacks could use the scopes so far, and so could work that is still running.
    for (const scope of this.#builtIn) scope.isClosed = true;
    yield* destroy(this.#builtIn);
    yield* scopedWork.settle();
    yield* this.endCustomScopes();
    yield* scopedWork.settle();
  }

  /** Destroys what sessions, the application and the user's scopes hold of some beans. A request keeps its own. */
  *evict(names: ReadonlySet<string>): Steps<void> {
    const { definitions, plans, extensions } = this.#container;
    const open = this.#root.#open;
    if (open) yield open.evict(this.#builtIn, names);
    for (const name of [...names].filter((each) => definitions.has(each))) {
      const plan = ignoringBeansError(() => plans.get(name));
      const scope = plan && extensions.scopes.get(plan.scope);
      const bean = scope && !(scope instanceof BuiltInScope) ? removeFrom(scope, name) : undefined;
      // As on Spring, whoever removes a bean takes over its destruction.
      const disposal = isObject(bean) ? disposalOf(this.#container, plan!, bean) : undefined;
      if (disposal) yield* disposal();
    }
  }

  *endCustomScopes(): Steps<void> {
    for (const [name, scope] of this.#container.extensions.scopes) {
      if (!hasMethod(scope, 'endScope')) continue;
      try {
        yield* callAndWait(() => scope.endScope());
      } catch (error) {
        this.#container.warn(asBeansError(error, `ending the scope "${name}"`));
      }
    }
  }

  #openScopes(): OpenScopes {
    return (this.#root.#open ??= new OpenScopes());
  }

  /** A child's beans may need its ancestors', so their scopes of that name are opened too. */
  #scopesNamed(name: string): Scope[] {
    const inherited = this.#parent ? this.#parent.#scopesNamed(name) : [];
    const own = this.#container.extensions.scopes.get(name);
    if (!own) return inherited;
    return inherited.some((scope) => isSameScope(scope, own)) ? inherited : [own, ...inherited];
  }

  #runIn<T>(
    scope: Scope,
    name: string,
    work: () => T,
    options: ScopeOptions | undefined,
  ): Promise<Awaited<T>> {
    if (!(scope instanceof BuiltInScope)) {
      if (hasMethod(scope, 'runInScope')) return Promise.resolve(scope.runInScope(work, options) as T);
      throw new BeansError('invalid-option', `the scope "${name}" can't be opened`, {
        hint: 'give it a method runInScope(work, options)',
      });
    }
    if (scope.kind === 'application') {
      throw new BeansError('invalid-option', `the scope "${name}" is open for as long as the context is`);
    }
    if (scope.kind === 'request') {
      return this.#openScopes().runInRequest(work);
    }
    const { id, timeout } = options ?? {};
    checkSessionId(id);
    checkDuration('timeout', timeout);
    if (this.#isClosing) throw closedFor('a session');
    return this.#openScopes().runInSession(work, id, timeout);
  }

  #unknownScope(name: string): BeansError {
    if (name === 'singleton' || name === 'prototype') {
      return new BeansError('invalid-option', `the scope "${name}" is open for as long as the context is`);
    }
    const hint = didYouMean(String(name), [...this.#container.extensions.scopes.keys()]);
    return new BeansError('unknown-scope', `no scope is named "${name}"`, { hint });
  }
}

function isSameScope(a: Scope, b: Scope): boolean {
  return a === b || (a instanceof BuiltInScope && b instanceof BuiltInScope && a.kind === b.kind);
}

function removeFrom(scope: Scope, name: string): unknown {
  try {
    return scope.remove(name);
  } catch {
    // The scope isn't open here, and so there is no way to its beans.
    return undefined;
  }
}

function checkSessionId(id: unknown): asserts id is string {
  if (typeof id === 'string' && id !== '') return;
  const found = id === '' ? 'empty' : id === null ? 'null' : typeof id;
  throw new BeansError('invalid-option', `a session's id must be text, not ${found}`, {
    hint: "as in runInScope('session', work, { id })",
  });
}

/** One context's view of a scope that it shares with its parent and children. */
class BuiltInScope implements Scope {
  /** Nothing would destroy a bean that was made now. */
  isClosed = false;

  constructor(
    readonly kind: ScopeKind,
    private readonly container: Container,
    private readonly openScopes: () => OpenScopes,
  ) {}

  get(name: string, create: () => unknown): unknown {
    // A request ends with its work, whenever that is.
    if (this.isClosed && this.kind !== 'request') throw closedFor(`"${name}"`);
    return this.openScopes().storeOf(this.kind, name).get(this, name, create);
  }

  remove(name: string): unknown {
    return this.openScopes().storeOf(this.kind, name).remove(this, name);
  }

  registerDestructionCallback(name: string, callback: () => void | Promise<void>): void {
    const store = this.openScopes().storeOf(this.kind, name);
    store.onDestruction(this, name, callback);
    // Behind a proxy, a bean is made after those that hold it, and must outlive them all the same.
    if (name.startsWith(SCOPED_TARGET)) store.destroyFirst(this, holdersOf(this.container, name));
  }
}

/** The beans that hold a proxy for `target`, directly or through others that are no singletons. */
function holdersOf({ singletons }: Container, target: string): Set<string> {
  const holders = new Set([target]);
  for (const name of holders) {
    holders.add(publicNameOf(name));
    for (const holder of singletons.graph.dependentsOf(name)) {
      if (!singletons.instances.has(holder)) holders.add(holder);
    }
  }
  holders.delete(target);
  return holders;
}

function closedFor(subject: string): BeansError {
  return new BeansError('context-closed', `${subject} can't be used, as its context has closed`);
}

/** A bean with `x:eager`. */
export interface EagerBean {
  readonly container: Container;
  readonly name: string;
  readonly scope: Scope;
}

/** Those among the plans that have `x:eager`. */
export function findEagerBeans(
  container: Container,
  plans: readonly Plan[],
  canOpen: (scope: Scope) => boolean,
): EagerBean[] {
  const found: EagerBean[] = [];
  for (const plan of plans.filter(({ definition }) => definition.eager)) {
    const scope = scopeOf(container, plan);
    if (!canOpen(scope)) {
      throw new BeansError(
        'invalid-document',
        `x:eager needs a scope that can be opened, unlike "${plan.scope}"`,
        {
          location: locationOf(plan.definition, 'eager'),
          hint: 'give the scope a method runInScope(work, options)',
        },
      );
    }
    found.push({ container, name: plan.name, scope });
  }
  return found;
}

function* createEagerBeans(beans: readonly EagerBean[]): Steps<void> {
  for (const { container, name } of beans)
    if (container.definitions.has(name)) yield container.beans.get(name);
}
