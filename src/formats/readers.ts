import { dublinCoreReader } from './dc/read.js';
import { eadReader } from './ead/read.js';
import type { Reader } from './format.js';

export const READERS: readonly Reader[] = [eadReader, dublinCoreReader];
