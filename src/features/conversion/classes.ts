import type { ClassRegistry } from '../../classes/class-registry.js';
import { ConversionServiceFactoryBean, GenericConversionService } from './conversion-service.js';
import { CustomEditorConfigurer } from './custom-editor-configurer.js';

const SUPPORT = 'org.springframework.core.convert.support';

export function register(classes: ClassRegistry): void {
  classes
    .register(
      'org.springframework.context.support.ConversionServiceFactoryBean',
      ConversionServiceFactoryBean,
      {
        params: {},
        properties: { converters: 'unknown[]' },
      },
    )
    .register(`${SUPPORT}.DefaultConversionService`, GenericConversionService, { params: {} })
    .register(`${SUPPORT}.GenericConversionService`, GenericConversionService)
    .register('org.springframework.beans.factory.config.CustomEditorConfigurer', CustomEditorConfigurer, {
      params: {},
      properties: {
        customEditors: 'Map<string, class>',
        propertyEditorRegistrars: 'unknown[]',
        order: 'int',
      },
    });
}
