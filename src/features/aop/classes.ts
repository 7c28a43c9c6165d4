import type { ClassRegistry } from '../../classes/class-registry.js';
import {
  AspectJExpressionPointcutAdvisor,
  DefaultPointcutAdvisor,
  NameMatchMethodPointcutAdvisor,
  RegexpMethodPointcutAdvisor,
} from './advisors.js';
import { AspectJPointcutAdvisor } from './aspect-advisor.js';
import {
  AdvisorAutoProxyCreator,
  AspectJAwareAdvisorAutoProxyCreator,
  BeanNameAutoProxyCreator,
  InfrastructureAdvisorAutoProxyCreator,
} from './auto-proxy-creators.js';
import { AspectJExpressionPointcut, JdkRegexpMethodPointcut, NameMatchMethodPointcut } from './pointcuts.js';
import { ProxyFactoryBean } from './proxy-factory-bean.js';
import { ScopedProxyFactoryBean } from './scoped-proxy-factory-bean.js';
import { BeanTargetSource, HotSwappableTargetSource, SingletonTargetSource } from './target-sources.js';

const AOP = 'org.springframework.aop';

/** These choose among Java's ways to build a proxy. Ours is always an instance of its target's class. */
const PROXY_SETTINGS = {
  proxyTargetClass: 'boolean',
  optimize: 'boolean',
  opaque: 'boolean',
  exposeProxy: 'boolean',
  frozen: 'boolean',
};
const CREATOR = { ...PROXY_SETTINGS, order: 'int', interceptorNames: 'string[]' };
const ADVISOR = { order: 'int', advice: 'unknown', pointcut: 'unknown' };
const NAMES = { mappedName: 'string', mappedNames: 'string[]' };
const PATTERNS = { pattern: 'string', patterns: 'string[]' };

export function register(classes: ClassRegistry): void {
  registerPointcuts(classes);
  registerAdvisors(classes);
  registerProxyMakers(classes);
  registerTargetSources(classes);
}

function registerPointcuts(classes: ClassRegistry): void {
  classes
    .register(`${AOP}.aspectj.AspectJExpressionPointcut`, AspectJExpressionPointcut, {
      params: {},
      properties: { expression: 'string' },
    })
    .register(`${AOP}.support.NameMatchMethodPointcut`, NameMatchMethodPointcut, {
      params: {},
      properties: NAMES,
    })
    .register(`${AOP}.support.JdkRegexpMethodPointcut`, JdkRegexpMethodPointcut, {
      params: {},
      properties: { ...PATTERNS, excludedPattern: 'string', excludedPatterns: 'string[]' },
    });
}

function registerAdvisors(classes: ClassRegistry): void {
  classes
    .register(`${AOP}.support.DefaultPointcutAdvisor`, DefaultPointcutAdvisor, {
      properties: { ...ADVISOR, adviceBeanName: 'string' },
    })
    .register(`${AOP}.support.DefaultBeanFactoryPointcutAdvisor`, DefaultPointcutAdvisor)
    .register(`${AOP}.support.NameMatchMethodPointcutAdvisor`, NameMatchMethodPointcutAdvisor, {
      properties: NAMES,
    })
    .register(`${AOP}.support.RegexpMethodPointcutAdvisor`, RegexpMethodPointcutAdvisor, {
      properties: PATTERNS,
    })
    .register(`${AOP}.aspectj.AspectJExpressionPointcutAdvisor`, AspectJExpressionPointcutAdvisor, {
      properties: { expression: 'string' },
    })
    .register(`${AOP}.aspectj.AspectJPointcutAdvisor`, AspectJPointcutAdvisor, {
      params: {},
      properties: { order: 'int', position: 'int', pointcut: 'unknown', argumentNames: 'string[]' },
    });
}

function registerProxyMakers(classes: ClassRegistry): void {
  classes
    .register(`${AOP}.scope.ScopedProxyFactoryBean`, ScopedProxyFactoryBean, {
      params: {},
      properties: { ...PROXY_SETTINGS, targetBeanName: 'string' },
    })
    .register(`${AOP}.framework.ProxyFactoryBean`, ProxyFactoryBean, {
      params: {},
      properties: {
        ...PROXY_SETTINGS,
        interceptorNames: 'string[]',
        targetName: 'string',
        singleton: 'boolean',
        proxyInterfaces: 'string[]',
        interfaces: 'string[]',
        autodetectInterfaces: 'boolean',
      },
    })
    .register(`${AOP}.framework.autoproxy.BeanNameAutoProxyCreator`, BeanNameAutoProxyCreator, {
      params: {},
      properties: { ...CREATOR, beanNames: 'string[]' },
    })
    .register(`${AOP}.framework.autoproxy.DefaultAdvisorAutoProxyCreator`, AdvisorAutoProxyCreator, {
      params: {},
      properties: { ...CREATOR, usePrefix: 'boolean', advisorBeanNamePrefix: 'string' },
    })
    .register(
      `${AOP}.framework.autoproxy.InfrastructureAdvisorAutoProxyCreator`,
      InfrastructureAdvisorAutoProxyCreator,
    )
    .register(
      `${AOP}.aspectj.autoproxy.AspectJAwareAdvisorAutoProxyCreator`,
      AspectJAwareAdvisorAutoProxyCreator,
    );
}

function registerTargetSources(classes: ClassRegistry): void {
  classes
    .register(`${AOP}.target.SingletonTargetSource`, SingletonTargetSource, { params: { target: 'unknown' } })
    .register(`${AOP}.target.HotSwappableTargetSource`, HotSwappableTargetSource, {
      params: { initialTarget: 'unknown' },
    });
  for (const name of ['SimpleBean', 'Prototype', 'LazyInit']) {
    classes.register(`${AOP}.target.${name}TargetSource`, BeanTargetSource, {
      params: {},
      properties: { targetBeanName: 'string', targetClass: 'class' },
    });
  }
}
