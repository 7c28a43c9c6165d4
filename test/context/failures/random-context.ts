// Random contexts as plain data, and the XML for them.
import fc from 'fast-check';

const rarely = (value, otherwise) =>
  fc.oneof({ arbitrary: fc.constant(otherwise), weight: 3 }, { arbitrary: value, weight: 1 });

const KINDS = ['Plain', 'Plain', 'Service', 'Listener', 'Maker', 'static-method', 'instance-method'];
const SCOPES = ['prototype', 'request', 'session', 'application', 'tenant'];

const { bean } = fc.letrec((tie) => ({
  link: fc.record({
    through: fc.constantFrom('property', 'property', 'argument', 'depends-on'),
    to: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: fc.nat(20), weight: 3 },
      { arbitrary: tie('bean'), weight: 1 },
    ),
    mayCycle: rarely(fc.constant(true), false),
  }),
  bean: fc.record({
    kind: fc.constantFrom(...KINDS),
    scope: rarely(fc.constantFrom(...SCOPES), 'singleton'),
    isLazy: fc.boolean(),
    extra: rarely(fc.constantFrom('scheduled', 'expires'), undefined),
    links: fc.array(tie('link'), { maxLength: 2 }),
  }),
}));

export const randomContext = fc.record({
  parent: rarely(fc.array(bean, { minLength: 1, maxLength: 2 }), []),
  beans: fc.array(bean, { minLength: 1, maxLength: 5 }),
  hasProcessors: fc.boolean(),
  isSyncFirst: fc.boolean(),
  /** For each call in turn: how many turns of the event loop it takes. With none it is synchronous. */
  delays: fc.oneof(fc.constant([0]), fc.array(fc.nat(3), { minLength: 1, maxLength: 7 })),
});

/** Gives the XML of the parent and of the context itself, the names of their beans, and those in cycles. */
export function describeContext({ parent, beans, hasProcessors }) {
  const all = [...parent, ...beans].map((each, index) => ({ ...each, id: `b${index}`, index }));
  const processors = hasProcessors
    ? '<bean class="Processor" c:_0="processor" init-method="init" destroy-method="close"/>'
    : '';
  const inParent = all.slice(0, parent.length);
  return {
    parentXml: inParent.map((each) => topLevelXml(each, inParent)).join('\n'),
    xml: [processors, ...all.slice(parent.length).map((each) => topLevelXml(each, all))].join('\n'),
    names: all.map(({ id }) => id),
    inCycles: all.filter((each) => isInCycle(each, (from) => (inParent.includes(from) ? inParent : all))),
  };
}

function isInCycle(start, visibleFrom) {
  const needsOf = (top, { links } = top) =>
    links.flatMap((link) =>
      typeof link.to === 'number' ? (targetOf(link, top, visibleFrom(top)) ?? []) : needsOf(top, link.to),
    );
  const reached = new Set(needsOf(start));
  for (const each of reached) for (const needed of needsOf(each)) reached.add(needed);
  return reached.has(start);
}

function topLevelXml(bean, visible) {
  const { id, kind, scope, isLazy, extra } = bean;
  const isPlainSingleton = scope === 'singleton' && kind === 'Plain';
  const expiry = isPlainSingleton && extra === 'expires' ? 'x:expires-after="6ms"' : '';
  const xml = beanXml(bean, visible, `id="${id}" scope="${scope}" lazy-init="${isLazy}" ${expiry}`);
  const factory =
    kind === 'instance-method'
      ? `<bean id="${id}-factory" class="Plain" c:_0="factory" init-method="init" destroy-method="close"/>`
      : '';
  const task = `<task:scheduled-tasks><task:scheduled ref="${id}" method="run" fixed-rate="2"/></task:scheduled-tasks>`;
  return factory + xml + (isPlainSingleton && extra === 'scheduled' ? task : '');
}

function beanXml(bean, visible, attributes) {
  const { id, kind, links } = bean;
  const dependsOn = [];
  const children = [`<constructor-arg value="${id}"/>`];
  links.forEach((link, position) => {
    const isInner = typeof link.to !== 'number';
    const name = isInner ? undefined : targetOf(link, bean, visible)?.id;
    if (name && link.through === 'depends-on') return void dependsOn.push(name);
    if (!name && !isInner) return;
    const value = name ? `<ref bean="${name}"/>` : innerXml(link.to, bean, position, visible);
    children.push(
      link.through === 'argument'
        ? `<constructor-arg>${value}</constructor-arg>`
        : `<property name="link${position}">${value}</property>`,
    );
  });
  const source = {
    'static-method': 'class="Plain" factory-method="create"',
    'instance-method': `factory-bean="${id}-factory" factory-method="make"`,
  }[kind];
  const needs = dependsOn.length > 0 ? `depends-on="${dependsOn.join()}"` : '';
  return `<bean ${attributes} ${source ?? `class="${kind}"`} ${needs} init-method="init" destroy-method="close">${children.join('')}</bean>`;
}

function innerXml(inner, outer, position, visible) {
  const kind = inner.kind === 'instance-method' ? 'Plain' : inner.kind;
  const id = `${outer.id}.${position}`;
  return beanXml({ ...inner, kind, id, scope: outer.scope, index: outer.index }, visible, '');
}

/** Most links lead to earlier beans, so that most contexts start. None leads to a bean with a shorter life. */
function targetOf({ to, mayCycle }, from, visible) {
  const candidates = visible.filter(
    ({ index, scope }) =>
      (mayCycle || index < from.index) && ['singleton', 'prototype', from.scope].includes(scope),
  );
  return candidates[to % candidates.length];
}
