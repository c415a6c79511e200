import { dublinCoreReader } from './dc/read.js';
import { eadReader } from './ead/read.js';
import type { Reader } from './format.js';
import { marcReader } from './marc/read.js';
import { modsReader } from './mods/read.js';

export const READERS: readonly Reader[] = [eadReader, dublinCoreReader, modsReader, marcReader];
