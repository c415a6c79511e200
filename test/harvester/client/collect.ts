import { readUnits } from '../../../src/formats/read.js';
import { ReadReport } from '../../../src/formats/report.js';
import { listRecords } from '../../../src/harvester/client/client.js';
import { createHttpClient } from '../../../src/platform/http.js';
import { inEnglish } from '../../../src/platform/wording.js';
import { XmlError } from '../../../src/xml/error.js';

/** Gives a `connect` for endpoints that note their waits instead of waiting. */
export function endpointsPerTest() {
  const clients = [];
  afterEach(() => Promise.all(clients.splice(0).map((client) => client.close())));
  return ({ url }: { url: string }, { retries = 3, ...options } = {}) => {
    const http = createHttpClient({ mostBytes: 1e8, allowPrivate: true, ...options });
    clients.push(http);
    const waits: number[] = [];
    return { url, http, retries, waits, wait: async (ms: number) => void waits.push(ms) };
  };
}

export async function textOfBytes(bytes) {
  const chunks = [];
  for await (const chunk of bytes) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

async function titleOf({ metadata }) {
  try {
    let top;
    for await (const unit of readUnits(metadata?.() ?? [], { report: new ReadReport() }))
      top = unit;
    return top.description.title;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return 'UNREADABLE';
  }
}

/** Reads a list to its end. */
export async function collect(endpoint, bookmark?: string) {
  const all = { identifiers: [], titles: [], warnings: [], rejections: [], pages: [] };
  for await (const page of listRecords(endpoint, { metadataPrefix: 'oai_dc' }, bookmark)) {
    all.pages.push(page);
    all.warnings.push(...page.warnings.map(inEnglish));
    all.rejections.push(...page.rejections.map(inEnglish));
    for await (const record of page.records) {
      all.identifiers.push(record.header.identifier);
      if (!record.header.deleted) all.titles.push(await titleOf(record));
    }
  }
  return all;
}
