<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:p="http://www.springframework.org/schema/p">

  <!-- Both fields start as numbers, so the text is converted to numbers. -->
  <bean id="shipping" class="../src/domain/shipping.ts#Shipping"
        p:feeCents="${shipping.fee}"
        p:freeFromCents="${shipping.free.from}"/>

  <bean id="orders" class="../src/domain/order-service.ts#OrderService">
    <constructor-arg ref="store"/>
    <constructor-arg ref="shipping"/>
  </bean>
</beans>
