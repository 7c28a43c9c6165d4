import { loadContext } from 'beanwire';
import type { Beans } from './beans.js';
import classes from './registry.js';

// The XML lies one folder up from src/ and from dist/ alike.
const xml = new URL('../config/applicationContext.xml', import.meta.url);
await using context = await loadContext<Beans>(xml, { classes });

await context.getBean('demo').run();
const coffee = await context.getBean('orders').product('coffee');
console.log(`Coffee left: ${coffee.stock}`);
