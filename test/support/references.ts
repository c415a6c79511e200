import { readFileSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { startProgram } from './command.js';

function folderIn(variable: string) {
  if (!process.env[variable]) throw new Error(`Set ${variable}: see docs/contributing.md.`);
  return path.resolve(process.env[variable]);
}

export const corpusPath = (...parts: string[]) => path.join(folderIn('LEGAJO_CORPUS'), ...parts);

/** The rows of a corpus folder's EXPECTED.tsv, by column name. */
export function expectedOf(folder: string) {
  const lines = readFileSync(corpusPath(folder, 'EXPECTED.tsv'), 'utf8')
    .split('\n')
    .filter(Boolean);
  const [names, ...rows] = lines.map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
}

/** What xmllint has against these documents: nothing, if all are valid. */
export async function schemaFaults(documents: string[], schema = 'oai-all.xsd') {
  const schemas = folderIn('LEGAJO_XSD');
  const folder = await mkdtemp(path.join(tmpdir(), 'legajo-xsd-'));
  try {
    const files = documents.map((_, index) => path.join(folder, `${index}.xml`));
    for (const [index, file] of files.entries()) await writeFile(file, documents[index]);
    const args = [
      '--nonet',
      '--noout',
      '--huge',
      '--schema',
      path.resolve(schemas, schema),
      ...files,
    ];
    const catalog = { XML_CATALOG_FILES: path.join(schemas, 'catalog.xml') };
    const { status, stderr } = await startProgram('xmllint', args, catalog).finished;
    if (status === 0) return [];
    return stderr
      .split('\n')
      .filter((line) => !line.endsWith(' validates'))
      .slice(0, 10);
  } finally {
    await rm(folder, { recursive: true });
  }
}
