import type { Services } from '../platform/services.js';
import { inEnglish, type Message } from '../platform/wording.js';
import { type Amount, listAddresses } from '../preservation/report.js';
import type { Version } from '../preservation/versions.js';
import { listFiles, pathOfFile } from '../preservation/warc/files.js';
import { fileSize } from '../web/objects/size.js';

const LISTED_FAILURES = 20;

export function summaryOf(version: Version): string {
  return `${version.status}; ${extentOf(version)}`;
}

export function extentOf({ documents: count, bytes }: Amount): string {
  const size = fileSize(bytes, 'en');
  return inEnglish({ key: 'captures.described.extent', values: { count, size } });
}

export async function pathsOf({ db, env }: Services, { id }: Version): Promise<string[]> {
  return (await listFiles(db, id)).map((file) => pathOfFile(env, file));
}

export async function warningsOf({ db }: Services, version: Version): Promise<string[]> {
  const { id, stopReason, problem } = version;
  const failed = await listAddresses(db, [id, 0], 'failed', { offset: 0, limit: LISTED_FAILURES });
  const messages: (Message | null | undefined)[] = [
    stopReason === 'finished' ? undefined : { key: `captures.stops.${stopReason ?? 'error'}` },
    problem,
    ...failed.map(({ reason }) => reason),
  ];
  return [...new Set(messages.flatMap((message) => (message ? inEnglish(message) : [])))];
}
