<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:jdbc="http://www.springframework.org/schema/jdbc"
       xmlns:p="http://www.springframework.org/schema/p">

  <jdbc:initialize-database data-source="database">
    <jdbc:script location="classpath:schema.sql"/>
  </jdbc:initialize-database>

  <bean id="transactionManager" class="org.springframework.jdbc.datasource.DataSourceTransactionManager"
        p:dataSource-ref="database"/>

  <bean id="jdbcTemplate" class="org.springframework.jdbc.core.JdbcTemplate" p:dataSource-ref="database"/>

  <bean id="store" class="../src/data/store.ts#Store">
    <constructor-arg ref="jdbcTemplate"/>
  </bean>

  <!-- PostgreSQL inside the process. create() returns a promise, which the beans above wait for. -->
  <beans profile="!prod">
    <bean id="database" class="@electric-sql/pglite#PGlite" factory-method="create" destroy-method="close">
      <constructor-arg value="${database.folder}"/>
    </bean>
  </beans>

  <beans profile="prod">
    <bean id="database" class="pg#Pool" destroy-method="end">
      <constructor-arg>
        <!-- pg's own types say that max is a number. -->
        <bean class="Object" p:connectionString="${database.url}" p:max="${database.pool.size}"/>
      </constructor-arg>
    </bean>
  </beans>
</beans>
