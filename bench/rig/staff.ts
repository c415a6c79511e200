import { type DefaultTreeAdapterTypes as Dom, parse } from 'parse5';
import type { Installation } from './installation.js';
import { timed } from './stats.js';

const ACCOUNT = { email: `bench-${Date.now()}@example.org`, password: 'a long fictional password' };

/** An archivist at a browser, as far as cookies and forms go. */
export class Archivist {
  private readonly cookies = new Map<string, string>();

  private constructor(private readonly site: string) {}

  static async logIn(legajo: Installation): Promise<Archivist> {
    await legajo.run(['user', 'add', ACCOUNT.email, '--role', 'archivist'], {}, ACCOUNT.password);
    const archivist = new Archivist(legajo.url);
    await archivist.submit('/login', ACCOUNT);
    return archivist;
  }

  /** Opens a form, changes some fields and sends it back. Gives the seconds that sending took. */
  async submit(path: string, changes: Record<string, string>): Promise<number> {
    const form = elementsIn(parse(await this.send(path, 200))).find(
      (element) => element.tagName === 'form' && attribute(element, 'action') === path,
    );
    if (!form) throw new Error(`${path} has no form of its own`);
    const fields = new URLSearchParams(elementsIn(form).flatMap(fieldOf));
    for (const [name, value] of Object.entries(changes)) {
      if (!fields.has(name)) throw new Error(`${path} has no field called ${name}`);
      fields.set(name, value);
    }
    return timed(() => this.send(path, 303, fields));
  }

  private async send(path: string, status: number, body?: URLSearchParams): Promise<string> {
    const response = await fetch(this.site + path, {
      method: body ? 'POST' : 'GET',
      body,
      redirect: 'manual',
      headers: { cookie: [...this.cookies.values()].join('; ') },
    });
    if (response.status !== status) throw new Error(`${path} answered ${response.status}`);
    for (const cookie of response.headers.getSetCookie()) {
      this.cookies.set(cookie.replace(/=.*/, ''), cookie.replace(/;.*/, ''));
    }
    return response.text();
  }
}

function elementsIn(parent: Dom.ParentNode): Dom.Element[] {
  return parent.childNodes.flatMap((node) =>
    'tagName' in node ? [node, ...elementsIn(node)] : [],
  );
}

function attribute(element: Dom.Element | undefined, name: string): string | undefined {
  return element?.attrs.find((written) => written.name === name)?.value;
}

function fieldOf(element: Dom.Element): [string, string][] {
  const [name, value] = [attribute(element, 'name'), valueOf(element)];
  return name === undefined || value === undefined ? [] : [[name, value]];
}

function valueOf(element: Dom.Element): string | undefined {
  switch (element.tagName) {
    case 'textarea':
      return element.childNodes.map((node) => ('value' in node ? node.value : '')).join('');
    case 'select': {
      const options = elementsIn(element);
      const chosen = options.find((option) => attribute(option, 'selected') !== undefined);
      return attribute(chosen ?? options[0], 'value');
    }
    case 'input': {
      const isChoice = ['checkbox', 'radio'].includes(attribute(element, 'type') ?? '');
      if (isChoice && attribute(element, 'checked') === undefined) return undefined;
      return attribute(element, 'value') ?? '';
    }
    default:
      return undefined;
  }
}
