<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="
         http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">

  <bean id="tariff" class="com.example.parcels.Tariff" init-method="check">
    <constructor-arg value="${parcels.base.cents}"/>
    <property name="centsPerKilogram">
      <map>
        <entry key="home" value="80"/>
        <entry key="europe" value="250"/>
      </map>
    </property>
  </bean>
</beans>
