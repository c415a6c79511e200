import { setTimeout } from 'node:timers/promises';
import { networkOf } from '../../accounts/attempts.js';
import { measureBranch } from '../../catalog/export/branch.js';
import type { Walk } from '../../catalog/walk.js';
import { withLockIfFree } from '../../platform/locks.js';
import { takeAttempt } from '../../platform/rate-limit.js';
import type { Values } from '../../platform/wording.js';
import { render } from '../render.js';
import type { Visit } from '../visit.js';
import { type ExportFile, makeFile } from './files.js';
import { sendAhead } from './send-ahead.js';

/* Anyone may ask for these files, so the costly ones are bounded, counted, and made one at a time. */

const LONGEST_PDF = 20_000;
/** Up to this many units, EAD and CSV cost about what a page does. */
const CHEAP_UNITS = 500;
const ALLOWANCE = { most: 30, minutes: 10 };
const [TRIES, PAUSE_MS] = [10, 500];
const RETRY_SECONDS = 60;

class Busy extends Error {}

export async function downloadPublic(visit: Visit, topId: string, file: ExportFile): Promise<void> {
  const { site, request, response } = visit;
  const walk: Walk = { topId, audience: 'public' };
  const name = `${topId}.${file.name}`;
  const isPdf = file.format === 'pdf';
  const most = isPdf ? LONGEST_PDF : CHEAP_UNITS;
  const isLong = (await measureBranch(site.db, topId, walk, most + 1)).units > most;
  if (!isPdf && !isLong) return sendAhead(visit, name, (send) => makeFile(visit, file, walk, send));

  if (isPdf && isLong) {
    const text = visit.t('exports.refused.tooLong', { limit: LONGEST_PDF });
    return render(visit, 'error', { title: visit.t('exports.refused.tooLongTitle'), text }, 422);
  }
  const key = ['download', networkOf(request.ip ?? '')];
  if (!(await takeAttempt(site.db, { key, ...ALLOWANCE }, site.now()))) {
    response.set('Retry-After', String(ALLOWANCE.minutes * 60));
    return refuse(visit, 429, 'exports.refused.tooMany', ALLOWANCE);
  }
  try {
    await sendAhead(visit, name, (send) => inTurn(visit, () => makeFile(visit, file, walk, send)));
  } catch (error) {
    if (!(error instanceof Busy)) throw error;
    response.set('Retry-After', String(RETRY_SECONDS));
    await refuse(visit, 503, 'exports.refused.busy');
  }
}

/** The turn is shared by all processes. Whoever waits for it holds no connection. */
async function inTurn({ site }: Visit, work: () => Promise<void>): Promise<void> {
  for (let tried = 0; tried < TRIES; tried++) {
    if (tried > 0) await setTimeout(PAUSE_MS);
    if (await withLockIfFree(site.db, 'download', 0, () => work().then(() => true))) return;
  }
  throw new Busy();
}

function refuse(visit: Visit, status: number, key: string, values?: Values): Promise<void> {
  const { t } = visit;
  return render(
    visit,
    'error',
    { title: t('exports.refused.title'), text: t(key, values) },
    status,
  );
}
