import { parse } from 'parse5';

const FORM = /<form[^>]* method="post" action="([^"]+)".*?<\/form>/s;

function* elementsOf(node) {
  for (const child of node.childNodes ?? []) {
    if (child.tagName) yield child;
    yield* elementsOf(child);
  }
}

const attribute = (element, name) => element.attrs.find((one) => one.name === name)?.value;

function valueOfInput(input) {
  const lineEnd = attribute(input, 'type') === 'hidden' ? '\r\n' : '';
  return attribute(input, 'value').replaceAll('\n', lineEnd);
}

function valueOf(control) {
  if (control.tagName === 'input') return valueOfInput(control);
  if (control.tagName === 'textarea') {
    return (control.childNodes[0]?.value ?? '').replaceAll('\n', '\r\n');
  }
  const options = [...elementsOf(control)];
  const chosen = options.find((option) => attribute(option, 'selected') !== undefined);
  return attribute(chosen ?? options[0], 'value');
}

/** What a browser would send for the first form of this page that is posted. */
export function formIn(html: string) {
  const form = parse(FORM.exec(html)[0]);
  const controls = [...elementsOf(form)].filter(({ tagName }) =>
    ['input', 'textarea', 'select'].includes(tagName),
  );
  return new URLSearchParams(controls.map((one) => [attribute(one, 'name'), valueOf(one)]));
}

/** Sends the form of a page with some changes. A list gives a field's rows. */
export function submit(client, html: string, changes = {}) {
  const form = formIn(html);
  for (const [name, value] of Object.entries(changes)) {
    form.delete(name);
    for (const text of [value].flat()) form.append(name, text);
  }
  const [, action] = FORM.exec(html);
  return client.agent.post(action).accept('html').type('form').send(form.toString());
}
