import type { Access, Route } from '../route.js';
import type { Visit } from '../visit.js';

interface Form<Subject> {
  /** What the form is about. It ends the request if that is not the visitor's. */
  find(visit: Visit): Promise<Subject> | Subject;
  show(visit: Visit, subject: Subject, refusal?: unknown): Promise<void>;
  accept(visit: Visit, subject: Subject): Promise<void>;
}

const access: Access = 'user';

/** A page that posts to itself, and is shown again with the reason if that is refused. */
export function formRoutes<Subject>(path: string, form: Form<Subject>): Route[] {
  async function show(visit: Visit): Promise<void> {
    await form.show(visit, await form.find(visit));
  }
  async function accept(visit: Visit): Promise<void> {
    const subject = await form.find(visit);
    try {
      await form.accept(visit, subject);
    } catch (error) {
      await form.show(visit, subject, error);
    }
  }
  return [
    { method: 'get', path, access, handle: show },
    { method: 'post', path, access, handle: accept },
  ];
}

/** The page of the catalogue that `?back=` names, from which the reader came. */
export function backPath({ query }: Visit): string | undefined {
  const path = query.get('back') ?? '';
  return /^\/(search|descriptions)\b[!-~]*$/.test(path) ? path : undefined;
}
