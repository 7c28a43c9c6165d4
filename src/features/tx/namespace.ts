import { handlerOf } from '../../reader/settings.js';

export const txHandler = handlerOf('http://www.springframework.org/schema/tx', {});
