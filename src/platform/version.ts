import { readFileSync } from 'node:fs';
import { packagePath } from './paths.js';

const manifest = readFileSync(packagePath('package.json'), 'utf8');

export const VERSION = /"version":\s*"([^"]+)"/.exec(manifest)?.[1] ?? 'unknown';
