import { handlerOf } from '../../reader/settings.js';

export const cacheHandler = handlerOf('http://www.springframework.org/schema/cache', {});
