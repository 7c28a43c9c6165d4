<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:context="http://www.springframework.org/schema/context">

  <context:property-placeholder location="classpath:orders.properties"/>

  <import resource="data.xml"/>
  <import resource="services.xml"/>
  <import resource="web.xml"/>

  <!-- Lazy, so it exists only when asked for, as "npm start" does. -->
  <bean id="demo" class="../src/demo.ts#Demo" lazy-init="true">
    <constructor-arg ref="app"/>
  </bean>
</beans>
