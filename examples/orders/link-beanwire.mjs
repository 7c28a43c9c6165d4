// Makes this repository the example's beanwire. As a "file:" dependency, it would be built anew by every install.
import { existsSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';

const link = 'node_modules/beanwire';
if (!existsSync(link)) symlinkSync(resolve('../..'), link, 'junction');
