import type { ClassRegistry } from '../../classes/class-registry.js';
import { MutablePropertySources } from '../../environment/property-source.js';
import { LOWEST_PRECEDENCE } from '../../factory/planning/hooks.js';
import { each, gives } from '../support/shapes.js';
import { FieldRetrievingFactoryBean } from './field-retrieving.js';
import { CustomDateEditor, FormattingConversionServiceFactoryBean } from './formatting.js';
import { DelegatingMessageSource, MessageSourceAccessor, StaticMessageSource } from './message-source.js';
import { MethodInvokingBean, MethodInvokingFactoryBean } from './method-invoking.js';
import { BeanReferenceFactoryBean, PropertyPathFactoryBean } from './property-path.js';
import { ReloadableResourceBundleMessageSource, ResourceBundleMessageSource } from './resource-bundles.js';
import * as io from './resources.js';
import { STRING_UTILS_SHAPE, StringUtils } from './string-utils.js';
import { SimpleAsyncTaskExecutor, SyncTaskExecutor } from './task-executors.js';

const CONFIG = 'org.springframework.beans.factory.config';
const CONTEXT = 'org.springframework.context';
const CORE = 'org.springframework.core';

export function register(classes: ClassRegistry): void {
  registerFactoryBeans(classes);
  registerMessageSources(classes);
  registerResources(classes);
  registerFormatting(classes);
  const executor = [`${CORE}.task.TaskExecutor`, 'java.util.concurrent.Executor'];
  classes
    .register(`${CORE}.task.SyncTaskExecutor`, SyncTaskExecutor, { params: {}, implements: executor })
    .register(`${CORE}.task.SimpleAsyncTaskExecutor`, SimpleAsyncTaskExecutor, {
      params: { 'threadNamePrefix?': 'string' },
      properties: { concurrencyLimit: 'int', threadNamePrefix: 'string', daemon: 'boolean' },
      implements: [...executor, `${CORE}.task.AsyncTaskExecutor`],
    })
    .register(`${CORE}.Ordered`, { HIGHEST_PRECEDENCE: -LOWEST_PRECEDENCE - 1, LOWEST_PRECEDENCE })
    .register('org.springframework.util.StringUtils', StringUtils, STRING_UTILS_SHAPE);
}

function registerFactoryBeans(classes: ClassRegistry): void {
  const target = { targetClass: 'class', targetObject: 'unknown' };
  classes
    .register(`${CONFIG}.FieldRetrievingFactoryBean`, FieldRetrievingFactoryBean, {
      params: {},
      properties: { ...target, ...each('targetField staticField', 'string') },
    })
    .register(`${CONFIG}.PropertyPathFactoryBean`, PropertyPathFactoryBean, {
      params: {},
      properties: {
        targetObject: 'unknown',
        resultType: 'class',
        ...each('targetBeanName propertyPath', 'string'),
      },
    })
    .register(`${CONFIG}.BeanReferenceFactoryBean`, BeanReferenceFactoryBean, {
      params: {},
      properties: { targetBeanName: 'string' },
    })
    .register(`${CONFIG}.MethodInvokingBean`, MethodInvokingBean, {
      params: {},
      properties: { ...target, arguments: 'unknown', ...each('targetMethod staticMethod', 'string') },
    })
    .register(`${CONFIG}.MethodInvokingFactoryBean`, MethodInvokingFactoryBean, {
      properties: { singleton: 'boolean' },
    });
}

function registerMessageSources(classes: ClassRegistry): void {
  const files = {
    basenames: 'string[]',
    fallbackToSystemLocale: 'boolean',
    defaultLocale: 'unknown',
    ...each('basename defaultEncoding', 'string'),
    ...each('cacheSeconds cacheMillis', 'int'),
  };
  classes
    .register(`${CONTEXT}.support.DelegatingMessageSource`, DelegatingMessageSource, {
      params: {},
      properties: {
        parentMessageSource: 'unknown',
        commonMessages: 'java.util.Properties',
        ...each('useCodeAsDefaultMessage alwaysUseMessageFormat', 'boolean'),
      },
      implements: [`${CONTEXT}.MessageSource`, `${CONTEXT}.HierarchicalMessageSource`],
    })
    .register(`${CONTEXT}.support.StaticMessageSource`, StaticMessageSource)
    .register(`${CONTEXT}.support.ResourceBundleMessageSource`, ResourceBundleMessageSource, {
      properties: files,
    })
    .register(
      `${CONTEXT}.support.ReloadableResourceBundleMessageSource`,
      ReloadableResourceBundleMessageSource,
      {
        properties: { ...files, fileEncodings: 'java.util.Properties', concurrentRefresh: 'boolean' },
      },
    )
    .register(`${CONTEXT}.support.MessageSourceAccessor`, MessageSourceAccessor, {
      params: { messageSource: 'unknown', 'defaultLocale?': 'unknown' },
    });
}

function registerFormatting(classes: ClassRegistry): void {
  classes
    .register('org.springframework.beans.propertyeditors.CustomDateEditor', CustomDateEditor, {
      params: { dateFormat: 'java.text.DateFormat', allowEmpty: 'boolean', 'exactDateLength?': 'int' },
    })
    .register(
      'org.springframework.format.support.FormattingConversionServiceFactoryBean',
      FormattingConversionServiceFactoryBean,
      { params: {}, properties: each('converters formatters', 'unknown[]') },
    );
}

function registerResources(classes: ClassRegistry): void {
  const path = { params: { path: 'string' } };
  const source = [`${CORE}.env.PropertySource`];
  classes
    .register(`${CORE}.io.ClassPathResource`, io.ClassPathResource, path)
    .register(`${CORE}.io.FileSystemResource`, io.FileSystemResource, path)
    .register(`${CORE}.io.PathResource`, io.FileSystemResource)
    .register(`${CORE}.io.UrlResource`, io.UrlResource, { params: { url: 'unknown' } })
    .register(`${CORE}.io.support.PropertiesLoaderUtils`, io.PropertiesLoaderUtils, {
      methods: { loadProperties: gives('java.util.Properties', { resource: 'Resource' }) },
    })
    .register(`${CORE}.env.MapPropertySource`, io.MapPropertySource, {
      params: { name: 'string', source: 'Map<string, unknown>' },
      implements: source,
    })
    .register(`${CORE}.env.PropertiesPropertySource`, io.PropertiesPropertySource, {
      params: { name: 'string', source: 'Record<string, unknown>' },
    })
    .register(`${CORE}.env.SystemEnvironmentPropertySource`, io.SystemEnvironmentPropertySource, {
      params: { name: 'string', source: 'Record<string, unknown>' },
    })
    .register(`${CORE}.io.support.ResourcePropertySource`, io.ResourcePropertySource, {
      params: { name: 'unknown', 'location?': 'unknown' },
      implements: source,
    })
    .register(`${CORE}.env.MutablePropertySources`, MutablePropertySources, { params: {} });
}
