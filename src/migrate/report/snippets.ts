// Beans to paste. They use no prefix, so that they fit any file, and none connects before it is used.

export interface Snippet {
  /** What it is for, where a library has several. */
  readonly caption?: string;
  /** The arguments of `npm install`. */
  readonly install?: string;
  readonly xml: string;
}

/** The usual form on Node: a class or a function that takes an object of options. */
function withOptions(attributes: string, options: Record<string, string>): string {
  return [
    `<bean ${attributes}>`,
    '  <constructor-arg>',
    '    <bean class="Object">',
    ...Object.entries(options).map(([name, value]) => `      <property name="${name}" value="${value}"/>`),
    '    </bean>',
    '  </constructor-arg>',
    '</bean>',
  ].join('\n');
}

export const POSTGRESQL: Snippet = {
  caption: 'PostgreSQL, with a `db.url` such as `postgres://localhost/shop`',
  install: 'pg @types/pg',
  xml: withOptions('id="dataSource" class="pg#Pool" destroy-method="end"', {
    connectionString: '${db.url}',
    max: '${db.pool.size:10}',
  }),
};

export const MYSQL: Snippet = {
  caption: 'MySQL and MariaDB, with a `db.url` such as `mysql://localhost/shop`',
  install: 'mysql2',
  xml: withOptions(
    'id="dataSource" class="mysql2/promise#createPool" factory-method="call" destroy-method="end"',
    {
      uri: '${db.url}',
      connectionLimit: '${db.pool.size:10}',
    },
  ),
};

export const MAIL: Snippet = {
  install: 'nodemailer @types/nodemailer',
  xml: `<bean id="mailSender" class="nodemailer#createTransport" factory-method="call" destroy-method="close">
  <constructor-arg value="\${mail.url:smtp://localhost:25}"/>
</bean>`,
};

export const REDIS: Snippet = {
  install: 'ioredis',
  xml: withOptions('id="redis" class="ioredis#Redis" destroy-method="disconnect"', {
    host: '${redis.host:localhost}',
    port: '${redis.port:6379}',
    lazyConnect: 'true',
  }),
};

export const CACHE: Snippet = {
  install: 'lru-cache',
  xml: `<bean id="cache" class="lru-cache#LRUCache">
  <constructor-arg>
    <bean class="Object">
      <property name="max"><value type="int">\${cache.entries:1000}</value></property>
      <property name="ttl"><value type="int">\${cache.milliseconds:60000}</value></property>
    </bean>
  </constructor-arg>
</bean>`,
};

export const SCHEDULE: Snippet = {
  caption: 'With your own bean and method in place of `reports` and `send`',
  xml: `<task:scheduled-tasks xmlns:task="http://www.springframework.org/schema/task">
  <task:scheduled ref="reports" method="send" cron="0 30 7 ? * MON-FRI"/>
</task:scheduled-tasks>`,
};

// The agent has a destroy method, which the context finds by itself.
export const HTTP_CLIENT: Snippet = {
  caption: 'To limit connections, pass this to the `fetch` of undici as `dispatcher`',
  install: 'undici',
  xml: withOptions('id="httpClient" class="undici#Agent"', {
    connections: '${http.connections:20}',
    headersTimeout: '${http.timeout.milliseconds:30000}',
  }),
};

export const TEMPLATES: Snippet = {
  install: 'liquidjs',
  xml: withOptions('id="templates" class="liquidjs#Liquid"', { root: 'templates', extname: '.liquid' }),
};

export const MONGODB: Snippet = {
  install: 'mongodb',
  xml: `<bean id="mongoClient" class="mongodb#MongoClient" destroy-method="close">
  <constructor-arg value="\${mongodb.url:mongodb://localhost:27017}"/>
</bean>`,
};

export const LDAP: Snippet = {
  install: 'ldapts',
  xml: withOptions('id="ldap" class="ldapts#Client" destroy-method="unbind"', {
    url: '${ldap.url:ldap://localhost:389}',
  }),
};
