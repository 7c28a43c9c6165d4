// The classes that every container makes. awilix reads the parameters' names; the others are told them.

export class Link {
  constructor(parent) {
    this.parent = parent;
  }
}

export class Leaf {}

class Clock {}
class Cache {}
class Pool {}
class Template {}
class Transport {}

class Repository {
  constructor(pool, cache) {
    this.pool = pool;
    this.cache = cache;
  }
}

class Mailer {
  constructor(template, transport) {
    this.template = template;
    this.transport = transport;
  }
}

class Audit {
  constructor(clock) {
    this.clock = clock;
  }
}

class Orders {
  constructor(repository, mailer) {
    this.repository = repository;
    this.mailer = mailer;
  }
}

class Controller {
  constructor(orders, audit) {
    this.orders = orders;
    this.audit = audit;
  }
}

/** Ten prototypes, as name, class and needs. The last needs all the others. */
export const GRAPH = [
  ['clock', Clock, []],
  ['cache', Cache, []],
  ['pool', Pool, []],
  ['template', Template, []],
  ['transport', Transport, []],
  ['repository', Repository, ['pool', 'cache']],
  ['mailer', Mailer, ['template', 'transport']],
  ['audit', Audit, ['clock']],
  ['orders', Orders, ['repository', 'mailer']],
  ['controller', Controller, ['orders', 'audit']],
];

/** Three beans of a request. */
export const REQUEST = GRAPH.filter(([name]) => ['pool', 'cache', 'repository'].includes(name));

export const NAMES = Array.from({ length: 100 }, (_, index) => `service${index}`);

/** Ten thousand singletons in a tree, as name and parent's name. */
export const TREE = Array.from({ length: 10_000 }, (_, index) => [
  `link${index}`,
  index > 0 ? `link${index >> 1}` : undefined,
]);
