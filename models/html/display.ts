import { escapeHtml, listShown, type Shown, textOf } from './fields.ts';

export interface DisplayElements {
  /** `label` is escaped text; `content` is HTML. */
  row(row: { label: string; content: string }): string;
  list(list: { content: string }): string;
}

export interface DisplayOptions {
  elements?: Partial<DisplayElements>;
}

const ELEMENTS: DisplayElements = {
  row: ({ label, content }) => `<dt>${label}</dt><dd>${content}</dd>`,
  list: ({ content }) => `<dl>\n${content}\n</dl>`,
};

function render(list: Shown[], elements: DisplayElements): string {
  const rows = list.map(({ label, value, children }) => {
    const content = children ? render(children, elements) : escapeHtml([value].flat().map(textOf).join(', '));
    return elements.row({ label: escapeHtml(label), content });
  });
  return elements.list({ content: rows.join('\n') });
}

/** The ivars of `instance` as a labelled list. */
export function renderDisplay(instance: object, options: DisplayOptions = {}): string {
  return render(listShown(instance), { ...ELEMENTS, ...options.elements });
}
