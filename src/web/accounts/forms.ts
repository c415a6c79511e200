import { TooManyAttempts } from '../../accounts/attempts.js';
import { checkedPassword, SHORTEST_PASSWORD } from '../../accounts/passwords.js';
import { Refusal } from '../../platform/refusal.js';
import { type Locale, LOCALES } from '../../platform/wording.js';
import { reasonFor } from '../refused.js';
import { type PageData, render } from '../render.js';
import type { Visit } from '../visit.js';

/** Shows a form: new or, given the refusal that it met, with the reason. */
export function renderForm(
  visit: Visit,
  view: string,
  data: PageData,
  refusal?: unknown,
): Promise<void> {
  const page = { shortest: SHORTEST_PASSWORD, locales: LOCALES, ...data };
  if (refusal === undefined) return render(visit, view, page);
  const status = refusal instanceof TooManyAttempts ? 429 : 422;
  return render(visit, view, { ...page, problem: reasonFor(visit, refusal) }, status);
}

export function localeIn({ form, locale }: Visit): Locale {
  return LOCALES.find((name) => name === form.get('locale')) ?? locale;
}

/** It is typed twice, since without mail a slip would take the administrator to undo. */
export function newPasswordIn({ form }: Visit): string {
  const password = form.get('password') ?? '';
  if (password !== form.get('repeated')) throw new Refusal('accounts.passwordsDiffer');
  return checkedPassword(password);
}
