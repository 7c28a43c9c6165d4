<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:aop="http://www.springframework.org/schema/aop"
       xmlns:c="http://www.springframework.org/schema/c"
       xmlns:tx="http://www.springframework.org/schema/tx">

  <bean id="transactionManager" class="org.springframework.jdbc.datasource.DataSourceTransactionManager"
        c:dataSource-ref="dataSource"/>
  <bean id="jdbc" class="org.springframework.jdbc.core.JdbcTemplate" c:dataSource-ref="dataSource"/>
  <bean id="bank" class="bench.Bank" c:_0-ref="jdbc"/>

  <tx:advice id="transactions">
    <tx:attributes>
      <tx:method name="transfer"/>
    </tx:attributes>
  </tx:advice>

  <aop:config>
    <aop:advisor advice-ref="transactions" pointcut="bean(bank)"/>
  </aop:config>
</beans>
