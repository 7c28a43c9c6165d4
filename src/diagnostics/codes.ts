export const ERROR_CODES = [
  'invalid-document',
  'duplicate-name',
  'import-cycle',
  'missing-resource',
  'unresolved-placeholder',
  'invalid-expression',
  'no-such-bean',
  'ambiguous-bean',
  'abstract-bean',
  'not-a-factory',
  'circular-dependency',
  'unknown-class',
  'unknown-scope',
  'unknown-property',
  'unknown-method',
  'unknown-namespace',
  'constructor-mismatch',
  'conversion-failed',
  'async-bean',
  'limit-exceeded',
  'bean-failed',
  'invalid-shape',
  'invalid-decorator',
  'unreadable-decorator',
  'missing-types',
  'stale-output',
  'invalid-option',
  'context-closed',
  'unset-property',
  'inactive-scope',
  'no-such-message',
  'overridden-bean',
  'dangling-alias',
  'captured-scope',
  'evaluated-secret',
  'skipped-hook',
  'timed-out',
  'slow-callback',
  'lock-failed',
  'unhealthy-bean',
  'unstarted-bean',
  'unused-pointcut',
  'ignored-setting',
  'missing-package',
  'no-transaction',
  'synchronous-method',
  'needs-java',
  'invalid-comment',
  'restart-needed',
] as const;

/** The kind of a problem. Later releases may add codes. */
export type ErrorCode = (typeof ERROR_CODES)[number];

interface CodeDescription {
  /** Chooses the code's table in docs/codes.md. */
  readonly topic: 'files' | 'values' | 'references' | 'classes' | 'running' | 'tools';
  readonly meaning: string;
  readonly remedy: string;
}

/**
 * `npm run docs` writes docs/codes.md from this table, in this order. The texts are Markdown, with links relative to docs/.
 * The table is separate from `ERROR_CODES` so that the bundler leaves it out of an application.
 */
export const CODE_DESCRIPTIONS: Readonly<Record<ErrorCode, CodeDescription>> = {
  'invalid-document': {
    topic: 'files',
    meaning: 'The XML is malformed, breaks the schema, or has attributes that exclude each other.',
    remedy:
      'Correct the place that the message marks. If it is an external entity, replace it with `<import>`.',
  },
  'duplicate-name': {
    topic: 'files',
    meaning:
      'One `<beans>` element uses a name twice, an alias clashes with another name, or a bean is ' +
      'overridden where that is forbidden.',
    remedy: 'Rename or remove one of the two.',
  },
  'import-cycle': {
    topic: 'files',
    meaning: 'A file imports itself, directly or through other files.',
    remedy: 'Move the shared beans to a third file.',
  },
  'missing-resource': {
    topic: 'files',
    meaning: "A path that you gave, an import or a properties file matches nothing or can't be read.",
    remedy:
      'Correct the path, or add its root with `--classpath`. If a properties file is optional, mark it ' +
      'with `ignore-resource-not-found="true"`.',
  },
  'unknown-namespace': {
    topic: 'files',
    meaning:
      'An element belongs to a namespace that has no handler. The validator only warns of this, but a ' +
      'load fails.',
    remedy:
      'Correct the namespace name, or write a [handler](container.md#your-own-namespaces). If you are ' +
      'validating a Java application, turn the code off.',
  },
  'invalid-comment': {
    topic: 'files',
    meaning: "A `beanwire-disable` comment names a directive or a code that doesn't exist.",
    remedy: 'Correct the word. If it is part of a reason, put a `:` before the reason.',
  },
  'limit-exceeded': {
    topic: 'files',
    meaning: 'Something is too large or too deeply nested, or there are too many combinations of profiles.',
    remedy: 'Split or flatten what the message names, or choose the profiles with `--profile`.',
  },

  'unresolved-placeholder': {
    topic: 'values',
    meaning: 'No property source has the key of a `${...}`, or placeholders refer to each other in a circle.',
    remedy:
      'Define the key, or give a default as in `${port:8080}`. If the deployment supplies the key, pass ' +
      '`--assume KEY`.',
  },
  'invalid-expression': {
    topic: 'values',
    meaning: "A `#{...}`, a pointcut, a cron line or a profile expression can't be parsed or evaluated.",
    remedy:
      'Look up the syntax in [Expressions](expressions.md), [Aspects](aspects.md), ' +
      '[Scheduling](scheduling.md) or [Properties](properties.md).',
  },
  'conversion-failed': {
    topic: 'values',
    meaning: "A value can't be converted to the type that its target needs.",
    remedy: 'Correct the value or the declared type, or register a converter.',
  },
  'ignored-setting': {
    topic: 'values',
    meaning: 'Warning: A setting of a pool, an embedded database or a cache has no counterpart on Node.',
    remedy: 'Remove the setting, or follow the message. See [Data](data.md) and [Caching](caching.md).',
  },

  'no-such-bean': {
    topic: 'references',
    meaning: 'No bean has the name or the type that is asked for.',
    remedy: 'Correct the name, or add the file, profile or parent context that defines the bean.',
  },
  'ambiguous-bean': {
    topic: 'references',
    meaning: 'Several beans fit where only one is needed.',
    remedy:
      'Mark one with `primary="true"`, use a qualifier or a `ref`, or mark the others with ' +
      '`autowire-candidate="false"`.',
  },
  'abstract-bean': {
    topic: 'references',
    meaning: 'Something needs an instance of a bean that has `abstract="true"`.',
    remedy: "Refer to one of the bean's children, or remove `abstract`.",
  },
  'not-a-factory': {
    topic: 'references',
    meaning: '`&name` refers to a bean that is not a `FactoryBean`.',
    remedy: 'Remove the `&`, or give the class both `getObject` and `getObjectType`.',
  },
  'circular-dependency': {
    topic: 'references',
    meaning:
      'Beans need each other through constructors, `depends-on`, prototypes or parents, so the cycle ' +
      "can't be resolved.",
    remedy:
      'Inject one side as a property of a singleton, or look it up later through a ' +
      '[provider](scopes.md#providers).',
  },
  'unknown-scope': {
    topic: 'references',
    meaning: 'No scope of that name is registered.',
    remedy: 'Correct the name, or register the [scope](scopes.md#your-own-scopes).',
  },
  'overridden-bean': {
    topic: 'references',
    meaning: 'Warning: A bean replaces one of the same name from another file.',
    remedy: 'Rename one of them. If you meant to replace the bean, silence the warning with a comment.',
  },
  'dangling-alias': {
    topic: 'references',
    meaning: 'Warning: An alias stands for a name that no bean has.',
    remedy: 'Correct its `name`, or remove the alias.',
  },
  'captured-scope': {
    topic: 'references',
    meaning: 'Warning: A singleton would hold on forever to a bean of a shorter scope, such as `request`.',
    remedy: 'Give the shorter-lived bean an `<aop:scoped-proxy/>`.',
  },
  'evaluated-secret': {
    topic: 'references',
    meaning:
      'Warning: The value of a key such as `db.password` contains `#{`, and is therefore evaluated as ' +
      'an expression.',
    remedy: "Read the key with `#{environment['db.password']}`, which leaves its value unchanged.",
  },
  'needs-java': {
    topic: 'references',
    meaning:
      "Warning: A Java application's XML, outside a Maven or Gradle project, uses something that only " +
      'Spring can run, so that part is not checked.',
    remedy: 'If the application stays on Spring, nothing is wrong and you can turn the code off.',
  },

  'unknown-class': {
    topic: 'classes',
    meaning: 'A class is not registered, built in, in a mapped package or exported by the named module.',
    remedy: 'Correct the name, or [register or map](classes.md) the class.',
  },
  'unknown-property': {
    topic: 'classes',
    meaning: 'The class has no setter, accessor or field of that name.',
    remedy: 'Correct the name. If the field does exist, give it an initial value or declare it in a shape.',
  },
  'unknown-method': {
    topic: 'classes',
    meaning: "An init, destroy, factory, advice or scheduled method doesn't exist.",
    remedy: 'Correct the name, or add the method. A factory method without a `factory-bean` must be static.',
  },
  'constructor-mismatch': {
    topic: 'classes',
    meaning: 'The arguments fit no constructor or factory method.',
    remedy: 'Compare their number, names, indexes and types with the parameters.',
  },
  'unset-property': {
    topic: 'classes',
    meaning: '`dependency-check` has found a property that nothing sets.',
    remedy: 'Set the property, or remove the check.',
  },
  'invalid-shape': {
    topic: 'classes',
    meaning: 'A shape is malformed, or a class needs a shape and has none.',
    remedy: 'Correct or add the [shape](classes.md#shapes).',
  },
  'invalid-decorator': {
    topic: 'classes',
    meaning:
      'A decorator is in the wrong place, has the wrong arguments, or lacks the element that turns it on.',
    remedy: 'Add the element that the message names, or look up its form in [Decorators](decorators.md).',
  },
  'unreadable-decorator': {
    topic: 'classes',
    meaning: "Warning: A decorator's arguments can't be read without running the module.",
    remedy: 'Give the decorator literal arguments.',
  },
  'missing-types': {
    topic: 'classes',
    meaning:
      "Types that the wiring needs are lost or can't be read. This is only a warning where the result " +
      'is that text stays unconverted.',
    remedy:
      'Deploy the `.d.ts` files, install `typescript`, or load a [generated ' +
      'registry](compile.md#generating-types-and-a-registry).',
  },
  'missing-package': {
    topic: 'classes',
    meaning: 'A data source needs a driver that is not installed.',
    remedy: 'Install the package that the message names.',
  },

  'bean-failed': {
    topic: 'running',
    meaning: 'Your code threw an error, or is waiting for a promise that nothing can settle.',
    remedy: "Read the error's `cause`.",
  },
  'async-bean': {
    topic: 'running',
    meaning: '`getBean` needed a bean that has to wait for a promise.',
    remedy: 'Use `getBeanAsync`, or make the bean an eager singleton.',
  },
  'inactive-scope': {
    topic: 'running',
    meaning: "A scoped bean is used while its scope isn't open.",
    remedy: 'Use the bean within `runInScope`, or behind the [middleware](scopes.md#http-servers).',
  },
  'context-closed': {
    topic: 'running',
    meaning: 'A context, a bean or an executor is used after it has been closed.',
    remedy: 'Finish the work before you call `close()`.',
  },
  'skipped-hook': {
    topic: 'running',
    meaning: 'Warning: A method has the name of a hook but different parameters, so it is not called.',
    remedy: 'Name the method in the XML, rename it, or give the bean `x:hooks="none"`.',
  },
  'timed-out': {
    topic: 'running',
    meaning:
      'A callback has exceeded its [time limit](production.md#time-limits), which makes a start fail. ' +
      'During closing this is a warning, and may also concern a server, a stream, a request or a ' +
      'transaction.',
    remedy: 'Fix what it is waiting for, or raise the limit.',
  },
  'slow-callback': {
    topic: 'running',
    meaning:
      'Warning: A start or stop callback has been running for 10 s, or nothing is left that could end it.',
    remedy: 'Fix what it is waiting for, or set `x:timeout`.',
  },
  'unhealthy-bean': {
    topic: 'running',
    meaning: "Warning: A bean's [health check](production.md#probes) has begun to fail.",
    remedy: 'Read the reason in the message.',
  },
  'lock-failed': {
    topic: 'running',
    meaning:
      'Warning: The store behind an `x:lock` has failed, so a tick is skipped, or a lock was lost ' +
      'during a run.',
    remedy: 'See [Several instances](scheduling.md#several-instances).',
  },
  'unstarted-bean': {
    topic: 'running',
    meaning: 'Warning: `beanwire run` has found a `Lifecycle` bean that is never started.',
    remedy: 'Give the bean an `isAutoStartup()` that returns `true`.',
  },
  'unused-pointcut': {
    topic: 'running',
    meaning: 'Warning: A pointcut in `<aop:config>` matches no method of any bean.',
    remedy: 'Correct the [pointcut](aspects.md#pointcuts), or remove its advice.',
  },
  'synchronous-method': {
    topic: 'running',
    meaning:
      "Advice has to wait, for example for a retry's delay, Redis or an async transaction manager, but " +
      "the method doesn't return a promise.",
    remedy: 'Make the method `async`.',
  },
  'no-transaction': {
    topic: 'running',
    meaning:
      'Warning: A `@TransactionalEventListener` missed an event because it was published outside a ' +
      'transaction.',
    remedy: 'Publish the event in a transaction, or set `fallbackExecution`.',
  },
  'no-such-message': {
    topic: 'running',
    meaning: 'No message source has the message code for that locale.',
    remedy: 'Add the message to a bundle, or correct the message code.',
  },

  'invalid-option': {
    topic: 'tools',
    meaning:
      'An option, an argument or a setting in package.json is wrong, or something that an option needs ' +
      "isn't installed.",
    remedy: 'Follow the message, or see `--help`.',
  },
  'restart-needed': {
    topic: 'tools',
    meaning: 'A reload has left old code or an old bean in use.',
    remedy: 'Restart the process, or follow the message.',
  },
  'stale-output': {
    topic: 'tools',
    meaning: '`generate --check` or `compile --check` has found a file that is missing or out of date.',
    remedy: 'Run the command without `--check`, and commit the result.',
  },
};
