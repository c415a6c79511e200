import { writeSync } from 'node:fs';

/* Loaded into each process that is measured, to say as it ends how much memory it ever held. */

process.on('exit', () => writeSync(2, `\npeak kB ${process.resourceUsage().maxRSS}\n`));
