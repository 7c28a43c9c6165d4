<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:x="urn:beanwire:x">

  <!-- A FactoryBean: "app" is the Fastify instance that it makes.
       It listens once every bean is ready, and drains before any is destroyed. -->
  <bean id="app" class="../src/web/fastify-factory.ts#FastifyFactory" p:logRequests="${server.log.requests}"
        x:start-method="listen({host: '${server.host}', port: ${server.port}})" x:stop-method="close">
    <property name="routes">
      <list>
        <bean class="../src/web/order-routes.ts#OrderRoutes">
          <constructor-arg ref="orders"/>
          <constructor-arg ref="caller"/>
        </bean>
      </list>
    </property>
  </bean>
</beans>
