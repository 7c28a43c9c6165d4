<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:aop="http://www.springframework.org/schema/aop"
       xmlns:cache="http://www.springframework.org/schema/cache"
       xmlns:tx="http://www.springframework.org/schema/tx"
       xmlns:task="http://www.springframework.org/schema/task"
       xmlns:p="http://www.springframework.org/schema/p">

  <tx:annotation-driven/>
  <cache:annotation-driven/>

  <!-- With depends-on, a reload that replaces the database empties the cache too. -->
  <bean id="cacheManager" class="org.springframework.cache.caffeine.CaffeineCacheManager" depends-on="database"
        p:cacheSpecification="maximumSize=${orders.cache.size}"/>

  <!-- Both fields are numbers in the source, so the text is converted to numbers. -->
  <bean id="shipping" class="../src/domain/shipping.ts#Shipping"
        p:feeCents="${shipping.fee}"
        p:freeFromCents="${shipping.free.from}"/>

  <bean id="orders" class="../src/domain/order-service.ts#OrderService">
    <constructor-arg ref="store"/>
    <constructor-arg ref="shipping"/>
  </bean>

  <!-- Singletons get a proxy, which stands for the caller of whichever request is being served. -->
  <bean id="caller" class="../src/domain/caller.ts#Caller" scope="request">
    <aop:scoped-proxy/>
  </bean>

  <bean id="auditTrail" class="../src/domain/audit-trail.ts#AuditTrail">
    <constructor-arg ref="caller"/>
  </bean>

  <!-- place() is async: the advice gets the order or the error once it has settled, and its transaction has ended. -->
  <aop:config>
    <aop:aspect ref="auditTrail" order="1">
      <aop:pointcut id="placing" expression="bean(orders) and execution(* place(..))"/>
      <aop:after-returning pointcut-ref="placing" method="placed" returning="order"/>
      <aop:after-throwing pointcut-ref="placing" method="refused" throwing="error"/>
    </aop:aspect>
  </aop:config>

  <bean id="stockWatch" class="../src/domain/stock-watch.ts#StockWatch" p:lowFrom="${stock.low.from}">
    <constructor-arg ref="store"/>
  </bean>

  <task:scheduled-tasks>
    <task:scheduled ref="stockWatch" method="report" cron="${stock.report.cron}"/>
  </task:scheduled-tasks>
</beans>
