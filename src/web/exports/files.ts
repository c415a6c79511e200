import {
  type ExportFormat,
  exportUnits,
  NothingToExport,
  type Send,
} from '../../catalog/export.js';
import type { Walk } from '../../catalog/walk.js';
import { HttpError } from '../http-error.js';
import type { Visit } from '../visit.js';
import { contextOf } from './context.js';

export interface ExportFile {
  format: ExportFormat;
  /** The end of its address, and of its name. */
  name: string;
}

export const EXPORT_FILES: readonly ExportFile[] = [
  { format: 'pdf', name: 'finding-aid.pdf' },
  { format: 'ead', name: 'ead.xml' },
  { format: 'ead3', name: 'ead3.xml' },
  { format: 'csv', name: 'atom.csv' },
];

export async function makeFile(
  visit: Visit,
  { format }: ExportFile,
  walk: Walk,
  send: Send,
): Promise<void> {
  try {
    await exportUnits(visit.site.db, format, walk, await contextOf(visit), send);
  } catch (error) {
    throw error instanceof NothingToExport ? new HttpError(404) : error;
  }
}
