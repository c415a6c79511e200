import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { WARCParser } from 'warcio';
import { crawl } from '../../src/preservation/crawl/crawl.js';
import { fillFromFile, prepareImport } from '../../src/preservation/import.js';
import { runVersion } from '../../src/preservation/run-version.js';
import { registerSite } from '../../src/preservation/sites.js';
import { addVersion } from '../../src/preservation/versions.js';
import { listFiles, pathOfFile } from '../../src/preservation/warc/files.js';
import type { Legajo } from './legajo.js';

/** Captures a site as the command does, with these changes to its plan and no waiting to retry. */
export async function capture({ services, db }: Legajo, url: string, changes = {}, options = {}) {
  const site = await registerSite(db, new URL(url).href);
  const plan = { ...site.plan, ...changes };
  const asked = { siteId: site.id, kind: 'crawl', plan, datedAt: services.now() };
  const fill = (work) => crawl(work, { wait: async () => undefined, ...options });
  return runVersion(services, await addVersion(db, asked), fill, options.signal);
}

export async function importWarc({ services }: Legajo, path: string, to = { archiveId: null }) {
  const version = await prepareImport(services, { path, name: 'given.warc' }, to);
  return runVersion(services, version, (work) => fillFromFile(work, path));
}

export async function filesOf({ db, services }: Legajo, version) {
  return (await listFiles(db, version.id)).map((file) => pathOfFile(services.env, file));
}

/** A record as another tool might write it. */
export function warcRecord(type: string, url: string, block: string, fields = {}) {
  const all = {
    'WARC-Type': type,
    'WARC-Date': '2015-05-05T10:00:00Z',
    'WARC-Target-URI': url,
    'Content-Length': Buffer.byteLength(block),
    ...fields,
  };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  return `WARC/1.0\r\n${lines.join('')}\r\n${block}\r\n\r\n`;
}

const sha256 = (bytes) => `sha256:${createHash('sha256').update(bytes).digest('hex')}`;

/** Reads files with warcio, which shares no code with Legajo, and checks the digests that it wrote. */
export async function readWithWarcio(files: string[]) {
  const records = [];
  for (const file of files) {
    for await (const record of new WARCParser(createReadStream(file), { parseHttp: false })) {
      const block = Buffer.from(await record.readFully());
      const split = block.indexOf('\r\n\r\n') + 4;
      const [type, url] = [record.warcType, record.warcTargetURI];
      const field = (name) => record.warcHeader(name);
      const [head, payload] = [block.toString('latin1', 0, split), block.subarray(split)];
      if (record.warcHeaders.statusline === 'WARC/1.1') {
        expect(field('WARC-Block-Digest')).toBe(sha256(block));
        if (type === 'response') expect(field('WARC-Payload-Digest')).toBe(sha256(payload));
      }
      records.push({ version: record.warcHeaders.statusline, type, url, field, head, payload });
    }
  }
  return records;
}
