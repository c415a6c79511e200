import type { VerbContext } from '../context.js';
import { loadListPage } from '../list.js';
import { recordsXml } from '../record-xml.js';
import type { OaiRequest } from '../request.js';

/** Section 4.5. */
export async function* listRecords(
  request: OaiRequest,
  context: VerbContext,
): AsyncGenerator<string> {
  const page = await loadListPage(request, context);
  const sent = yield* recordsXml(page.records, page.format, context);
  yield await page.ending(sent);
}
