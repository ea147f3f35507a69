import { allowedOf } from '../core/check.ts';
import { isDate } from '../core/errors.ts';
import type { Ivar, Kind } from '../core/types.ts';
import { FORM_MARK, isPlain } from '../data/input.ts';
import { escapeKey, tagOf } from '../decode/form-fields.ts';
import { choicesOf, kindOf, kindOfValue } from '../decode/kind.ts';
import { BUILT_IN } from '../features/builtin-casts.ts';
import { escapeHtml, listShown, nameIn, type Shown, textOf } from './fields.ts';

/** Every string is already escaped, so an element can put it straight into HTML. */
export interface FormField {
  id: string;
  name: string;
  label: string;
  description: string;
  value: string;
  type: 'text' | 'number' | 'checkbox' | 'textarea';
  required: boolean;
  checked: boolean;
  choices: { value: string; selected: boolean }[];
}

export interface FormElements {
  input(field: FormField): string;
  select(field: FormField): string;
  /** `content` is the HTML of the fields of a component or a list. */
  group(group: { label: string; description: string; content: string }): string;
  button(button: { label: string }): string;
}

export interface FormOptions {
  action?: string;
  method?: 'get' | 'post';
  /** As for `accept`. */
  root?: string;
  /** The button's text. */
  submit?: string;
  elements?: Partial<FormElements>;
}

function labelled(
  { id, name, label, description, required }: FormField,
  control: (attributes: string) => string,
): string {
  const attributes = `id="${id}" name="${name}"${required ? ' required' : ''}${description && ` aria-describedby="${id}-about"`}`;
  return `<p><label for="${id}">${label}</label> ${control(attributes)}${description && ` <small id="${id}-about">${description}</small>`}</p>`;
}

const ELEMENTS: FormElements = {
  input: (field) =>
    labelled(field, (attributes) => {
      const { type, name, value, checked } = field;
      // The HTML parser drops a line break right after `<textarea>`, so this one protects the value's own.
      if (type === 'textarea') return `<textarea ${attributes}>\n${value}</textarea>`;
      if (type !== 'checkbox')
        return `<input type="${type}" ${attributes} value="${value}"${type === 'number' ? ' step="any"' : ''}>`;
      // An unchecked box sends nothing, so the hidden field sends 'false'. A checked one sends both, and the last
      // wins.
      return `<input type="hidden" name="${name}" value="false"><input type="checkbox" ${attributes} value="true"${checked ? ' checked' : ''}>`;
    }),
  select: (field) => {
    const options = field.choices.map(
      ({ value, selected }) => `<option value="${value}"${selected ? ' selected' : ''}>${value}</option>`,
    );
    return labelled(field, (attributes) => `<select ${attributes}>${options.join('')}</select>`);
  },
  group: ({ label, description, content }) =>
    `<fieldset><legend>${label}</legend>${description && `<p>${description}</p>`}\n${content}\n</fieldset>`,
  button: ({ label }) => `<button type="submit">${label}</button>`,
};

function fieldOf({ name, label, description, value }: Shown, ivar: Ivar, kind: Kind): FormField {
  const text = textOf(value);
  const choices = (choicesOf(ivar) ?? []).map(textOf);
  const isNumber = kind === 'integer' || kind === 'float';
  const type =
    kind === 'boolean' ? 'checkbox' : isNumber ? 'number' : /[\r\n]/.test(text) ? 'textarea' : 'text';
  const offersNone = !ivar.required || !choices.includes(text);
  return {
    id: `ivar-${name
      .replace(/\]/g, '')
      .replace(/\[/g, '-')
      .replace(/[^\w-]/g, (char) => `_${char.charCodeAt(0)}`)}`,
    name: escapeHtml(name),
    label: escapeHtml(label),
    description: escapeHtml(description),
    value: escapeHtml(text),
    type,
    required: Boolean(ivar.required) && type !== 'checkbox',
    checked: BUILT_IN.boolean!(value) === true && kind === 'boolean',
    choices: [...(offersNone ? [''] : []), ...choices].map((choice) => ({
      value: escapeHtml(choice),
      selected: choice === text,
    })),
  };
}

/** Without it, an empty list or dictionary would send nothing and come back as the default. */
const emptyField = (name: string): string => `<input type="hidden" name="${escapeHtml(name)}" value="">`;

/**
 * Tells `accept` that a parsed body is text. It also gives the kinds that only an instance shows: those of the ivars
 * that have a factory or a lazy default, or whose class is no model. A list needs its kind to lose its empty field.
 */
function markFor(list: Shown[], parent: string, isNeeded: boolean): string[] {
  const kinds = list.flatMap(({ ivar, value }) => {
    if (!ivar || ivar.cast) return [];
    const isUnknown = ivar.nature === 'factory' || ivar.lazy || ivar.inferred || Array.isArray(value);
    return isUnknown && !kindOf(ivar, true) && kindOfValue(value) ? [[ivar.key, kindOfValue(value)]] : [];
  });
  const value = kinds.length > 0 ? ` value="${escapeHtml(JSON.stringify(Object.fromEntries(kinds)))}"` : '';
  return isNeeded || value
    ? [`<input type="hidden" name="${escapeHtml(nameIn(parent, FORM_MARK))}"${value}>`]
    : [];
}

function valueToSend({ ivar, value, given }: Shown): unknown {
  const canChange = isDate(value) || tagOf(value) === 'URL';
  if (given === undefined || !ivar?.cast || !canChange) return given ?? value;
  // A date cast from '2024-02-01' may have had `setFullYear(2030)` since. Sending the old text would undo that.
  return textOf(ivar.cast.convert(textOf(given))) === textOf(value) ? given : value;
}

function render(shown: Shown, elements: FormElements): string {
  const { ivar, name, label, description, children } = shown;
  const value = valueToSend(shown);
  const group = (parts: string[]): string =>
    elements.group({
      label: escapeHtml(label),
      description: escapeHtml(description),
      content: parts.join('\n'),
    });
  const isEmpty = Boolean(value) && Object.keys(value!).length === 0;
  if (!ivar && isEmpty) return group([emptyField(name)]);
  if (!ivar)
    return group([...children!.map((child) => render(child, elements)), ...markFor(children!, name, false)]);
  if (choicesOf(ivar) && !ivar.rule) return elements.select(fieldOf(shown, ivar, undefined));
  // Under `allowed: [Boolean, 'auto']`, a checkbox could not hold 'auto'.
  const isMixed = !ivar.cast && allowedOf(ivar).length > 1;
  const kind = (isMixed && kindOfValue(value)) || kindOf(ivar, !ivar.opaque);
  if (!Array.isArray(kind) && !Array.isArray(value) && !isPlain(value))
    return elements.input(fieldOf({ ...shown, value }, ivar, kind));

  // An item is rendered as an ivar without options.
  const item = (step: string, label: string, value: unknown): Shown => ({
    ivar: {} as Ivar,
    name: `${name}[${step}]`,
    label,
    description: '',
    value,
  });
  if (isPlain(value)) {
    const parts = Object.entries(value).map(([key, part]) =>
      render(item(escapeKey(key), key, part), elements),
    );
    return group(isEmpty ? [emptyField(name)] : parts);
  }
  const list = [value ?? []].flat() as unknown[];
  const items = list.map((part, at) => item(String(at), `${label} ${at + 1}`, part));
  if (list.some((part) => Array.isArray(part) || isPlain(part)))
    return group(items.map((one) => render(one, elements)));
  // A list of single values gets an empty field for one more.
  const fields = [...items, item(String(list.length), `${label} ${list.length + 1}`, '')].map((one) =>
    fieldOf(one, one.ivar!, undefined),
  );
  return group(fields.map((field) => elements.input({ ...field, name: escapeHtml(`${name}[]`) })));
}

/** A labelled form for the ivars of `instance`, whose submission `accept` reads. */
export function renderForm(instance: object, options: FormOptions = {}): string {
  const { action, method = 'post', root, submit = 'Save' } = options;
  const elements = { ...ELEMENTS, ...options.elements };
  const list = listShown(instance, root);
  return [
    `<form method="${escapeHtml(method)}"${action === undefined ? '' : ` action="${escapeHtml(action)}"`}>`,
    ...list.map((shown) => render(shown, elements)),
    ...markFor(list, root ?? '', true),
    elements.button({ label: escapeHtml(submit) }),
    '</form>',
  ].join('\n');
}
