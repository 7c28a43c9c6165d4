// A group of its own, so that the YAML parser is loaded only for a context that names one of these.
import type { ClassRegistry } from '../../classes/class-registry.js';
import { each } from '../jdk/stand-in.js';
import { ResolutionMethod, YamlMapFactoryBean, YamlPropertiesFactoryBean } from './yaml-factory-beans.js';

const CONFIG = 'org.springframework.beans.factory.config';

const SHAPE = {
  params: {},
  properties: {
    resources: 'Resource[]',
    resolutionMethod: `${CONFIG}.YamlProcessor$ResolutionMethod`,
    documentMatchers: 'unknown[]',
    ...each('matchDefault singleton', 'boolean'),
  },
};

export function register(classes: ClassRegistry): void {
  classes
    .register(`${CONFIG}.YamlProcessor$ResolutionMethod`, ResolutionMethod)
    .register(`${CONFIG}.YamlPropertiesFactoryBean`, YamlPropertiesFactoryBean, SHAPE)
    .register(`${CONFIG}.YamlMapFactoryBean`, YamlMapFactoryBean, SHAPE);
}
