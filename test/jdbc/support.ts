export const JDBC = 'org.springframework.jdbc';

export const pool = (server, properties = '', className = 'com.zaxxer.hikari.HikariDataSource') =>
  `<bean id="dataSource" class="${className}" destroy-method="close"
     p:jdbcUrl="${server.jdbcUrl}" p:username="${server.user}" p:password="${server.password}" ${properties}/>`;

/** The beans that work on `dataSource`. */
export const DATA_LAYER = `
  <bean id="transactionManager" class="${JDBC}.datasource.DataSourceTransactionManager" p:dataSource-ref="dataSource"/>
  <bean id="jdbc" class="${JDBC}.core.JdbcTemplate" c:dataSource-ref="dataSource"/>
  <bean id="named" class="${JDBC}.core.namedparam.NamedParameterJdbcTemplate" c:_0-ref="dataSource"/>
  <bean id="client" class="${JDBC}.core.simple.JdbcClient" factory-method="create" c:_0-ref="dataSource"/>
  <bean id="aware" class="${JDBC}.datasource.TransactionAwareDataSourceProxy" p:targetDataSource-ref="dataSource"/>
  <bean id="tx" class="org.springframework.transaction.support.TransactionTemplate" p:transactionManager-ref="transactionManager"/>
  <bean id="nested" parent="tx" p:propagationBehaviorName="PROPAGATION_NESTED"/>
  <bean id="apart" parent="tx" p:propagationBehaviorName="PROPAGATION_REQUIRES_NEW"/>
  <bean id="reading" parent="tx" p:readOnly="true"/>
  <bean id="hurried" parent="tx" p:timeout="1"/>
  <bean id="serial" parent="tx" p:isolationLevelName="ISOLATION_SERIALIZABLE"/>`;

export function beansOf(context) {
  return new Proxy({}, { get: (_, name) => context.getBean(name) });
}

export function fail(message = 'on purpose') {
  throw new Error(message);
}
