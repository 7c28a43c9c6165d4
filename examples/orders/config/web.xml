<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:p="http://www.springframework.org/schema/p">

  <!-- A FactoryBean: "app" is the Fastify instance that it makes. -->
  <bean id="app" class="../src/web/fastify-factory.ts#FastifyFactory" p:logRequests="${server.log.requests}">
    <property name="routes">
      <list>
        <bean class="../src/web/order-routes.ts#OrderRoutes">
          <constructor-arg ref="orders"/>
          <constructor-arg ref="caller"/>
        </bean>
      </list>
    </property>
  </bean>

  <!-- Starts once every bean is ready, and stops before any is destroyed. -->
  <bean id="server" class="../src/web/http-server.ts#HttpServer" p:host="${server.host}" p:port="${server.port}">
    <constructor-arg ref="app"/>
  </bean>
</beans>
