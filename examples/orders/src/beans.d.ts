// Written by "beanwire generate". Run that again instead of editing this file.

export interface Beans {
  "&app": $Instance<$Export<typeof import("./web/fastify-factory.js"), "FastifyFactory">>;
  "&caller": unknown;
  "app": $Product<$Instance<$Export<typeof import("./web/fastify-factory.js"), "FastifyFactory">>>;
  "auditTrail": $Instance<$Export<typeof import("./domain/audit-trail.js"), "AuditTrail">>;
  "beanwire.task.ScheduledTask#0": unknown;
  "cacheManager": unknown;
  "caller": $Instance<$Export<typeof import("./domain/caller.js"), "Caller">>;
  "database": $Product<$Result<$Member<$Export<typeof import("@electric-sql/pglite"), "PGlite">, "create">, [never]>> | $Product<$Instance<$Export<typeof import("pg"), "Pool">>>;
  "demo": $Instance<$Export<typeof import("./demo.js"), "Demo">>;
  "environment": import("beanwire").Environment;
  "jdbcTemplate": import("beanwire").JdbcTemplate;
  "messageSource": Pick<import("beanwire").ApplicationContext, "getMessage">;
  "orders": $Instance<$Export<typeof import("./domain/order-service.js"), "OrderService">>;
  "org.springframework.aop.aspectj.AspectJPointcutAdvisor#0": unknown;
  "org.springframework.aop.aspectj.AspectJPointcutAdvisor#1": unknown;
  "org.springframework.aop.config.internalAutoProxyCreator": unknown;
  "org.springframework.cache.config.internalCacheAdvisor": unknown;
  "org.springframework.cache.interceptor.CacheInterceptor#0": unknown;
  "org.springframework.context.support.PropertySourcesPlaceholderConfigurer#0": unknown;
  "org.springframework.jdbc.datasource.init.DataSourceInitializer#0": unknown;
  "org.springframework.transaction.config.internalTransactionAdvisor": unknown;
  "placing": unknown;
  "scopedTarget.caller": $Instance<$Export<typeof import("./domain/caller.js"), "Caller">>;
  "shipping": $Instance<$Export<typeof import("./domain/shipping.js"), "Shipping">>;
  "stockWatch": $Instance<$Export<typeof import("./domain/stock-watch.js"), "StockWatch">>;
  "store": $Instance<$Export<typeof import("./data/store.js"), "Store">>;
  "systemEnvironment": Readonly<Record<string, string | undefined>>;
  "systemProperties": Record<string, string>;
  "transactionManager": unknown;
}

type $Member<Owner, Name, Otherwise = unknown> = Owner extends unknown
  ? Name extends keyof Owner ? Owner[Name] : Otherwise
  : never;

type $Default<Module> = $Member<Module, 'default', Module>;

type $Export<Module, Name, Otherwise = unknown> = $Member<Module, Name, $Member<$Default<Module>, Name, Otherwise>>;

type $Instance<Class, Open = $Member<Class, 'prototype'>> = Class extends abstract new (...args: never) => infer Made
  ? 0 extends 1 & Open ? Made : [Open] extends [Made] ? Open : Made
  : unknown;

type $Settled<Value> = Value extends Promise<infer Inner> ? Inner : Value;

type $Overloads<Method> = Method extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6] | [A7, R7] | [A8, R8]
  : Method extends ((...args: never) => infer Last) | Function ? [unknown[], Last] : [unknown[], unknown];

type $Taking<Overload, Args> = Overload extends [infer Wanted, unknown] ? (Args extends Wanted ? Overload : never) : never;

type $Result<Method, Args, Fitting = $Taking<$Overloads<Method>, Args>> = $Settled<
  $Member<[Fitting] extends [never] ? $Overloads<Method> : Fitting, '1'>
>;

type $Product<Bean> = 0 extends 1 & Bean
  ? unknown
  : Bean extends { getObject(): infer Made; getObjectType(): unknown } ? $Settled<Made> : Bean;

export {};
