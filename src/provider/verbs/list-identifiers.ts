import type { VerbContext } from '../context.js';
import { loadListPage } from '../list.js';
import { headerXml } from '../record-xml.js';
import type { OaiRequest } from '../request.js';

/** Section 4.3. */
export async function* listIdentifiers(
  request: OaiRequest,
  context: VerbContext,
): AsyncGenerator<string> {
  const page = await loadListPage(request, context);
  yield page.records.map((record) => `${headerXml(record, context)}\n`).join('');
  yield await page.ending(page.records.length);
}
