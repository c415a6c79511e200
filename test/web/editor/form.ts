import { parse } from 'parse5';

function* elementsOf(node) {
  for (const child of node.childNodes ?? []) {
    if (child.tagName) yield child;
    yield* elementsOf(child);
  }
}

const attribute = (element, name) => element.attrs.find((one) => one.name === name)?.value;

function valueOf(control) {
  if (control.tagName === 'input') return attribute(control, 'value').replace(/[\r\n]/g, '');
  if (control.tagName === 'textarea') {
    return (control.childNodes[0]?.value ?? '').replaceAll('\n', '\r\n');
  }
  const options = [...elementsOf(control)];
  const chosen = options.find((option) => attribute(option, 'selected') !== undefined);
  return attribute(chosen ?? options[0], 'value');
}

/** What a browser would send for the description form on this page. */
export function formIn(html: string) {
  const page = parse(html.replace(/<datalist.*<\/datalist>/s, ''));
  const form = [...elementsOf(page)].find((one) => attribute(one, 'id') === 'description-form');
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
  const [, action] = /id="description-form" method="post" action="([^"]+)"/.exec(html);
  return client.agent.post(action).type('form').send(form.toString());
}
