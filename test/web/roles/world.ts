import { createHmac } from 'node:crypto';
import { archiveIdOf } from '../../../src/catalog/archive-id.js';
import { hashSecret } from '../../../src/platform/secrets.js';
import { installationId } from '../../../src/platform/settings.js';
import { startLegajo } from '../../support/legajo.js';

const ARCHIVE = 'Archivo de Ejemplo';
const archiveId = archiveIdOf(ARCHIVE);
const otherArchiveId = archiveIdOf('Otro Archivo');

const ACCOUNTS = {
  researcher: { role: 'researcher' },
  neighbour: { role: 'researcher' },
  moderator: { role: 'researcher' },
  manager: { role: 'researcher' },
  describer: { role: 'describer' },
  archivist: { role: 'archivist' },
  insider: { role: 'archivist', archive_ids: [archiveId] },
  outsider: { role: 'archivist', archive_ids: [otherArchiveId] },
  administrator: { role: 'administrator' },
  disabled: { role: 'administrator', state: 'disabled' },
};

/** One Legajo with an account for each kind of visitor. None has a password, which is slow to hash. */
export async function startWorld() {
  const legajo = await startLegajo();
  const { db } = legajo;
  const suffix = await installationId(db);
  await db('archives').insert([
    { id: archiveId, name: ARCHIVE },
    { id: otherArchiveId, name: 'Otro Archivo' },
  ]);
  const users = {};
  for (const [actor, account] of Object.entries(ACCOUNTS)) {
    [users[actor]] = await db('users').insert({ email: `${actor}@example.org`, ...account }, '*');
  }

  const sessions = Object.entries(users).map(([actor, { id }]) => ({
    token_hash: hashSecret(actor),
    user_id: id,
    expires_at: new Date(Date.now() + 3_600_000),
  }));
  let fondsCount = 0;

  return {
    legajo,
    users,
    archiveId,
    otherArchiveId,

    /** Some routes end sessions. */
    logEveryoneIn: () => db('sessions').insert(sessions).onConflict().ignore(),

    /** The ids of a new fonds of the archive and of its one item: drafts, unless told otherwise. */
    async newFonds({ draft = true } = {}) {
      const title = `Fondo ${++fondsCount}`;
      const xml = `<ead><eadheader><eadid>${title}</eadid></eadheader><archdesc level="fonds">
        <did><unittitle>${title}</unittitle><repository>${ARCHIVE}</repository></did>
        <dsc><c level="item"><did><unittitle>Carta del ${title}</unittitle></did></c></dsc>
      </archdesc></ead>`;
      await legajo.importXml(xml, { draft });
      const fonds = await db('units').whereRaw(`description->>'title' = ?`, title).first('id');
      const item = await db('units').where({ parent_id: fonds.id }).first('id');
      return { fonds: fonds.id, item: item.id };
    },

    /** Sends a request as a browser would, with the actor's session and a good CSRF token. */
    async send(actor, method, path, fields = {}) {
      const session = actor === 'stranger' ? '' : actor;
      const csrf = createHmac('sha256', 'secret').update(session).digest('base64url');
      const response = await fetch(legajo.url + path, {
        method,
        redirect: 'manual',
        headers: {
          cookie: `legajo-csrf-${suffix}=secret; legajo-session-${suffix}=${session}`,
          'accept-encoding': 'identity',
          'content-type': 'application/x-www-form-urlencoded',
        },
        body: method === 'POST' ? String(new URLSearchParams({ ...fields, csrf })) : undefined,
      });
      const { status, headers } = response;
      return { status, location: headers.get('location') ?? '', text: await response.text() };
    },
  };
}
