import { addUploads } from '../../../../src/catalog/objects/edit.js';
import { picture, sha256 } from '../../objects/support.js';
import { STAFF_OF_THE_ARCHIVE as allow } from '../who.js';

const EDITOR = { name: 'Test', mayPublish: true, archiveIds: null };

const onDraftWithImage = {
  allow,
  hides: true,
  async given({ legajo, newFonds }) {
    const { item: id } = await newFonds();
    const image = await picture(8, 8).png().toBuffer();
    const path = await legajo.write(image);
    await addUploads(legajo.services, EDITOR, id, [{ name: 'a.png', path }]);
    return {
      params: { id, sha256: sha256(image), name: 'a.png' },
      form: { url: `files/${sha256(image)}/a.png`, place: '1', address: 'https://example.org/' },
    };
  },
};

export const rules = {
  'GET /admin/descriptions/:id/objects': onDraftWithImage,
  'POST /admin/descriptions/:id/objects/upload': onDraftWithImage,
  'POST /admin/descriptions/:id/objects/link': onDraftWithImage,
  'POST /admin/descriptions/:id/objects/change': onDraftWithImage,
  'POST /admin/descriptions/:id/objects/delete': onDraftWithImage,
  'GET /descriptions/:id/files/:sha256/:name': onDraftWithImage,
  'GET /descriptions/:id/previews/:sha256.webp': onDraftWithImage,
  'GET /descriptions/:id/thumbnails/:sha256.webp': onDraftWithImage,
};
