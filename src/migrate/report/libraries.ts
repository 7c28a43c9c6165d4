// Well-known Java libraries, and the usual choice on Node. The first row that matches counts.
import * as snippets from './snippets.js';

export interface Library {
  readonly title: string;
  /** How its classes' names begin. `spring.` is short for `org.springframework.`. */
  readonly classes: readonly string[];
  /** Its elements, by a part of their namespace: `tx` for all, `jdbc:embedded-database` for one. */
  readonly elements?: readonly string[];
  /** Markdown. */
  readonly advice: string;
  readonly snippets?: readonly snippets.Snippet[];
}

export const LIBRARIES: readonly Library[] = [
  {
    title: 'Transactions',
    classes: [
      'spring.transaction.',
      'spring.jdbc.datasource.DataSourceTransactionManager',
      'spring.jdbc.support.JdbcTransactionManager',
      'spring.orm.jpa.JpaTransactionManager',
      ...['', '3', '4', '5'].map((version) => `spring.orm.hibernate${version}.HibernateTransactionManager`),
      'com.atomikos.',
      'bitronix.',
    ],
    elements: ['tx'],
    advice:
      '`@Transactional`, `tx:advice` and `DataSourceTransactionManager` run as they did. The managers of JPA, ' +
      "Hibernate and JTA don't: **what they managed has no transaction until you replace them**. Use a " +
      '`DataSourceTransactionManager` on the data source, which the JDBC templates join. Node has no transactions ' +
      'that span several databases or a broker.',
  },
  {
    title: 'Embedded databases and SQL scripts',
    classes: [
      'spring.jdbc.datasource.embedded.',
      'spring.jdbc.datasource.init.',
      'org.flywaydb.',
      'liquibase.',
    ],
    elements: ['jdbc'],
    advice:
      '`jdbc:initialize-database` runs scripts at start-up, and `jdbc:embedded-database` is PGlite, whose SQL is ' +
      "PostgreSQL's. In place of Flyway or Liquibase, use the migrations of `knex` or `node-pg-migrate`, from an " +
      'async `init-method`, which dependent beans wait for.',
  },
  {
    title: 'Connection pools',
    classes: [
      'org.apache.commons.dbcp.',
      'org.apache.commons.dbcp2.',
      'org.apache.tomcat.jdbc.',
      'org.apache.tomcat.dbcp.',
      'com.mchange.v2.c3p0.',
      'com.zaxxer.hikari.',
      'com.alibaba.druid.',
      'com.jolbox.bonecp.',
      'org.postgresql.ds.',
      'com.mysql.',
      'oracle.jdbc.',
      'oracle.ucp.',
      'spring.jdbc.datasource.',
    ],
    advice:
      'The data sources of Spring, DBCP, HikariCP, Tomcat, c3p0 and Druid run as they are, on PostgreSQL, MySQL and ' +
      "SQLite, so one of those can take this one's place. A driver's own pool serves as a data source too. For other " +
      'databases, use `mssql` or `oracledb` directly.',
    snippets: [snippets.POSTGRESQL, snippets.MYSQL],
  },
  {
    title: 'JNDI',
    classes: ['spring.jndi.', 'javax.naming.'],
    elements: ['jee'],
    advice:
      'No server hands out resources. Define each as a bean, and take its settings from placeholders, which also ' +
      'read the environment: `${db.url}` finds `DB_URL`. What was plainly a data source has become one already.',
    snippets: [snippets.POSTGRESQL],
  },
  {
    title: 'JdbcTemplate',
    classes: ['spring.jdbc.'],
    advice:
      '`JdbcTemplate`, `NamedParameterJdbcTemplate`, `JdbcClient` and `SimpleJdbcInsert` are in `beanwire/data`. They ' +
      'give promises and join the current transaction. Write what the other classes of Spring JDBC did as SQL on ' +
      'one of them: a large object is a `Buffer` or a string, and a key comes from a `GeneratedKeyHolder`. There is ' +
      'no cursor: a row mapper is given one row, and a result extractor an array of all.',
  },
  {
    title: 'MyBatis',
    classes: ['org.mybatis.', 'org.apache.ibatis.', 'com.ibatis.', 'spring.orm.ibatis.'],
    elements: ['mybatis-spring'],
    advice:
      'Make each mapper a class that takes a `NamedParameterJdbcTemplate`, which joins the current transaction, ' +
      'and move its SQL there. `kysely` and `knex` take the place of dynamic SQL.',
  },
  {
    title: 'Hibernate and JPA',
    classes: [
      'org.hibernate.',
      'org.apache.openjpa.',
      'org.eclipse.persistence.',
      'javax.persistence.',
      'jakarta.persistence.',
      'spring.orm.',
      'spring.data.jpa.',
      'spring.dao.',
    ],
    elements: ['jpa'],
    advice:
      'MikroORM (`@mikro-orm/core`) is closest, with an entity manager, an identity map and a unit of work. ' +
      '`typeorm`, `prisma` and `drizzle-orm` are also common. Make it in an async factory method. Reading a ' +
      'property never loads a relation: ask for it in the query, or await it. An ORM with its own connections is ' +
      'outside `@Transactional`, which the JDBC templates join.',
  },
  {
    title: 'JavaMail',
    classes: ['spring.mail.', 'javax.mail.', 'jakarta.mail.'],
    advice: 'Use `nodemailer`: `await mailSender.sendMail({ from, to, subject, text })`.',
    snippets: [snippets.MAIL],
  },
  {
    title: 'JMS and other messaging',
    classes: [
      'spring.jms.',
      'spring.amqp.',
      'spring.kafka.',
      'org.apache.activemq.',
      'javax.jms.',
      'jakarta.jms.',
    ],
    elements: ['jms', 'rabbit', 'activemq.apache.org'],
    advice:
      'JMS is an API of Java, so use a protocol of the broker: `rhea` (AMQP 1.0) for ActiveMQ and Artemis, ' +
      '`amqplib` for RabbitMQ, `@confluentinc/kafka-javascript` for Kafka. A listener container becomes a bean ' +
      'with `start`, `stop`, `isRunning` and `isAutoStartup`. An embedded broker needs a process of its own.',
  },
  {
    title: 'Quartz',
    classes: ['spring.scheduling.quartz.', 'org.quartz.'],
    advice:
      "Spring's `SchedulerFactoryBean` runs with its triggers and jobs, and with `x:lock` each run happens on one " +
      "instance only. Stored jobs, calendars and Quartz's own API don't run: for jobs that outlive a restart or are " +
      'added at run time, use `pg-boss` or `bullmq`. A fixed schedule can also be a `task:scheduled`, whose cron ' +
      '**counts Monday as 1 where Quartz counts Sunday**, so write days by name.',
    snippets: [snippets.SCHEDULE],
  },
  {
    title: 'Redis',
    classes: ['spring.data.redis.', 'redis.clients.', 'io.lettuce.', 'org.redisson.'],
    elements: ['redis'],
    advice: 'One `ioredis` client takes the place of the pool, the connection factory and the template.',
    snippets: [snippets.REDIS],
  },
  {
    title: 'Caches',
    classes: [
      'spring.cache.',
      'net.sf.ehcache.',
      'org.ehcache.',
      'com.github.benmanes.caffeine.',
      'com.google.common.cache.',
      'com.hazelcast.',
      'javax.cache.',
    ],
    elements: ['cache', 'ehcache-spring'],
    advice:
      "`@Cacheable` and `cache:advice` run, with Spring's `ConcurrentMapCacheManager`, `CaffeineCacheManager` or " +
      '`RedisCacheManager`, so put one of those in the place of another manager. Code that calls a cache itself ' +
      'can use `lru-cache`.',
    snippets: [snippets.CACHE],
  },
  {
    title: 'MongoDB',
    classes: ['spring.data.mongodb.', 'com.mongodb.'],
    elements: ['mongo'],
    advice: 'Use the `mongodb` driver, or `mongoose` for mapped documents.',
    snippets: [snippets.MONGODB],
  },
  {
    title: 'LDAP',
    classes: ['spring.ldap.', 'spring.security.ldap.'],
    elements: ['ldap'],
    advice: 'Use `ldapts`.',
    snippets: [snippets.LDAP],
  },
  {
    title: 'Security',
    classes: ['spring.security.', 'org.acegisecurity.', 'org.apache.shiro.', 'org.jasig.cas.'],
    elements: ['security'],
    advice:
      '**No URL or method is protected until you port the rules.** Filters become middleware: `passport` or ' +
      '`openid-client` to log in, `helmet` for headers, and a check in each route. `bcrypt` verifies the hashes ' +
      'of `BCryptPasswordEncoder`.',
  },
  {
    title: 'HTTP clients',
    classes: [
      'spring.web.client.',
      'spring.http.client.',
      'org.apache.http.',
      'org.apache.hc.',
      'org.apache.commons.httpclient.',
      'okhttp3.',
    ],
    advice:
      'Use `fetch`, which Node has built in. Unlike `RestTemplate`, it does not throw on a 4xx or 5xx status.',
    snippets: [snippets.HTTP_CLIENT],
  },
  {
    title: 'Templates and views',
    classes: [
      'spring.web.servlet.view.',
      'spring.ui.',
      'freemarker.',
      'org.apache.velocity.',
      'org.apache.tiles.',
      'org.thymeleaf.',
    ],
    advice:
      'JSP, FreeMarker, Velocity and Thymeleaf pages need rewriting, for `liquidjs`, `nunjucks` or `ejs`.',
    snippets: [snippets.TEMPLATES],
  },
  {
    title: 'Spring MVC',
    classes: ['spring.web.', 'spring.webflow.', 'spring.http.', 'spring.mobile.'],
    elements: ['mvc', 'webflow-config', 'websocket'],
    advice:
      '**Nothing listens on a port yet.** Write one bean that takes the controllers and serves their routes with ' +
      '`fastify`, `express` or `node:http`. With `start`, `stop`, `isRunning` and `isAutoStartup`, it starts after ' +
      'the other beans and stops before them. Interceptors become middleware, and `context.middleware()` opens ' +
      'the request and session scopes.',
  },
  {
    title: 'Spring Batch',
    classes: ['spring.batch.'],
    elements: ['batch'],
    advice:
      'There is no direct counterpart. A step becomes a `for await` loop or a stream pipeline over your reader ' +
      'and writer, with `csv-parse` for flat files. `beanwire run --call job.run` runs one and exits. `pg-boss` ' +
      'and `bullmq` keep jobs and retry them; where to resume is yours to record.',
  },
  {
    title: 'Spring Integration and Camel',
    classes: ['spring.integration.', 'spring.messaging.', 'org.apache.camel.'],
    elements: ['integration', 'camel.apache.org'],
    advice:
      'A direct channel becomes a method call or an application event, and a durable one a `bullmq` queue.',
  },
  {
    title: 'Aspects and proxies',
    classes: ['spring.aop.', 'org.aspectj.'],
    elements: ['aop'],
    advice:
      '`<aop:config>`, `<aop:aspectj-autoproxy/>` and `@Aspect` run, but no class is woven. Write any other ' +
      'interceptor or proxy as an `<aop:around>` advice.',
  },
  {
    title: 'Retries',
    classes: ['spring.retry.'],
    advice:
      'Put the `@Retryable` of `beanwire/decorators` on the method. `cockatiel` has circuit breakers and timeouts.',
  },
  {
    title: 'JMX',
    classes: ['spring.jmx.', 'javax.management.'],
    elements: ['context:mbean-export', 'context:mbean-server'],
    advice:
      'Publish figures with `prom-client` or OpenTelemetry, and make operations routes of an admin server.',
  },
  {
    title: 'Remoting and web services',
    classes: ['spring.remoting.', 'spring.ws.', 'org.apache.cxf.', 'com.alibaba.dubbo.', 'org.apache.dubbo.'],
    elements: ['web-services', 'cxf.apache.org', 'dubbo', 'spring-dwr'],
    advice:
      'RMI and HTTP invokers need Java at both ends: use JSON over HTTP, or `@grpc/grpc-js`. For SOAP, use `soap`.',
  },
  {
    title: 'XML and JSON mapping',
    classes: [
      'spring.oxm.',
      'com.thoughtworks.xstream.',
      'com.fasterxml.jackson.',
      'org.codehaus.jackson.',
      'com.google.gson.',
    ],
    elements: ['oxm'],
    advice: 'Use `JSON.parse` and `JSON.stringify`, and `fast-xml-parser` for XML. They give plain objects.',
  },
  {
    title: 'Bean validation',
    classes: ['spring.validation.', 'javax.validation.', 'jakarta.validation.'],
    advice: 'Use `zod`, or `class-validator` to keep constraints on the fields.',
  },
];
