import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { wordNotice } from '../catalog/import/notices.js';
import { FileRefusal, type Notice, Notices } from '../formats/notice.js';
import { ReadReport } from '../formats/report.js';
import { translator } from '../platform/wording.js';
import { XmlError } from '../xml/error.js';
import { LegajoError } from './error.js';
import { chunksOf } from './input.js';
import { readSheet } from './read-sheet.js';
import { readXml, warningsIn } from './read-xml.js';
import { readSettings } from './settings.js';
import type { Input, ReadOptions, Unit } from './types.js';

/** Past byte-order marks, the zeros of wide encodings and white space. */
const XML_START = /^[\xef\xbb\xbf\xfe\xff\0\s]*</;

/**
 * Reads EAD 2002, EAD3, Dublin Core, MODS, MARCXML, CSV or an .xlsx workbook, told from its content.
 * Each unit comes before those beneath it.
 */
export async function readDescriptions(input: Input, options: ReadOptions = {}): Promise<Unit[]> {
  const { limits } = readSettings();
  const context = { report: new ReadReport(), notices: new Notices() };
  const chunks = chunksOf(input, limits.fileBytes);
  try {
    const head = (await chunks.next()).value ?? Buffer.alloc(0);
    async function* whole(): AsyncGenerator<Buffer> {
      yield head;
      yield* chunks;
    }

    const units = XML_START.test(head.toString('latin1'))
      ? await readXml(whole(), { report: context.report, limits: limits.xml })
      : await asFile(whole(), (file) => readSheet(file, context, limits));
    const warnings = [...context.notices.list().map(inEnglish), ...warningsIn(context.report)];
    for (const warning of warnings) options.onWarning?.(warning);
    return units;
  } catch (error) {
    throw explained(error);
  } finally {
    await chunks.return();
  }
}

/** A sheet is read more than once, and a workbook from its end. */
async function asFile<T>(
  bytes: AsyncIterable<Buffer>,
  read: (file: string) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(path.join(tmpdir(), 'legajo-'));
  try {
    const file = path.join(folder, 'sheet');
    await writeFile(file, bytes);
    return await read(file);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function inEnglish(notice: Notice): string {
  return wordNotice(translator('en'), notice);
}

function explained(cause: unknown): unknown {
  if (!(cause instanceof XmlError || cause instanceof FileRefusal)) return cause;
  const lines = cause instanceof XmlError ? [cause.message] : cause.notices.map(inEnglish);
  return new LegajoError('unreadableDocument', lines.join('\n'));
}
