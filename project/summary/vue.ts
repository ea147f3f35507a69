// A Vue component's options, read as the one object that their `this` is.
import type * as t from '@babel/types';
import {
  calledName,
  isIdentifier,
  isMember,
  keyName,
  stringValue,
  unwrap,
} from '../../core/syntax/expressions.ts';
import { entriesOf, returnedFrom, valueIn } from '../../core/syntax/literals.ts';
import { isFunction } from '../../core/syntax/names.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { type Site, withWrappers } from '../../core/syntax/sites.ts';
import { Draft } from './draft.ts';
import { addressesOf } from './links.ts';
import { isShared } from './objects.ts';
import { codeIn, codeOfDescriptor } from './own-functions.ts';

const HOOK =
  /^((before)?(mount|create|update|destroy|unmount)(ed|d)?|(de)?activated|render|setup|template)$/i;
const OTHER_OPTIONS = /^(components|directives|filters|emits|model|provide|expose)$/;

const camelCased = (name: string): string =>
  name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

function hasShapeOfOptions(site: Site): boolean {
  const values = new Map(entriesOf(site.node).map((entry) => [keyName(entry) ?? '', valueIn(entry)]));
  const isLiteral = (name: string): boolean => values.get(name)?.type === 'ObjectExpression';
  const keys = [...values.keys()];
  const hasOnlyState =
    keys.every((key) => /^(name|data|props|inject|mixins|watch)$/.test(key)) && isShared(site);
  const hasState =
    (values.has('data') && isFunction(values.get('data')!)) || values.has('props') || values.has('inject');
  return (
    isLiteral('methods') ||
    isLiteral('computed') ||
    (hasState && (keys.some((key) => HOOK.test(key)) || hasOnlyState))
  );
}

/**
 * Whether the options are a whole component, and no mixin: the default export of a .vue file, or
 * `new Vue({ … })`.
 */
function isWhole(value: Site, isVueFile: boolean): boolean {
  const { node } = value.parent!;
  if (node.type === 'ExportDefaultDeclaration') return isVueFile;
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return false;
  const name = calledName(node as t.CallExpression) ?? '';
  const isOnVue = isMember(node.callee) && isIdentifier(node.callee.object, 'Vue');
  return isOnVue
    ? /^(extend|component|createApp)$/.test(name)
    : /^(Vue|define(Nuxt)?Component|createApp)$/.test(name);
}

class OptionsReader {
  constructor(private readonly draft: Draft) {}

  /** The names in a list or in the keys of a literal, as in `props`, what `data` returns, and `mapState(…)`. */
  private addNames(value: t.Node): void {
    const { draft } = this;
    const node = unwrap(value);
    if (node.type === 'SpreadElement') return this.addNames(node.argument);
    if (
      node.type === 'CallExpression' &&
      /^map[A-Z]/.test(calledName(node) ?? '') &&
      node.arguments.length > 0
    )
      return this.addNames(node.arguments.at(-1)!);
    if (node.type === 'ObjectExpression' || node.type === 'ArrayExpression') {
      for (const part of 'elements' in node ? node.elements : node.properties) if (part) this.addNames(part);
      return;
    }
    // Vuex keeps `'cart/total'` whole, and `mapFields` takes the end of `'form.name'`.
    const text = 'key' in node ? keyName(node) : stringValue(node);
    if (text === undefined) draft.hasUnnamedMembers = true;
    else
      for (const name of [text, camelCased(text.split(/[./]/).at(-1)!)])
        if (!draft.methods.includes(name)) draft.fields.set(name, undefined);
  }

  private addState(value: t.Node): void {
    for (const state of isFunction(value) ? returnedFrom(value) : [value])
      if (!isFunction(state)) this.addNames(state);
  }

  private addOption(option: string, value: t.Node): void {
    const { draft } = this;
    const entries = entriesOf(value).map((entry) => [keyName(entry), valueIn(entry)] as const);
    draft.code.push(...codeIn(value, option === 'data' ? 'constructor' : undefined));
    if (option === 'mixins' || option === 'extends') {
      draft.mixing.addSource(value, draft.site);
      // The literal in `mixins: [{ … }]` is read as a separate owner and not linked, so its members are unknown
      // here.
      draft.hasUnnamedMembers ||=
        value.type !== 'ArrayExpression'
          ? value.type === 'ObjectExpression'
          : value.elements.some((one) => one?.type === 'ObjectExpression');
    } else if (/^(data|setup|asyncData)$/.test(option)) {
      this.addState(value);
    } else if (option === 'methods') {
      draft.addEntries(value);
      this.addNames(value);
    } else if (
      /^(props|inject|computed)$/.test(option) ||
      (entries.length > 0 && !OTHER_OPTIONS.test(option) && option !== 'watch')
    ) {
      // A plugin's option, such as `apollo` or `asyncComputed`, also gives a member for each key.
      this.addNames(value);
    }
    if (/^(props|computed|watch)$/.test(option))
      for (const [name, inner] of entries) {
        const within = option === 'computed' ? name : undefined;
        draft.code.push(...codeIn(inner, within), ...codeOfDescriptor(inner, within));
      }
  }

  read(options: t.ObjectExpression): void {
    this.draft.mixing.addSource(options, this.draft.site);
    for (const entry of entriesOf(options)) this.addOption(keyName(entry) ?? '', unwrap(valueIn(entry)));
  }
}

export function draftComponents(scopes: Scopes, isVueFile: boolean): Draft[] {
  return scopes.table.objects.flatMap((site) => {
    const value = withWrappers(site);
    const whole = isWhole(value, isVueFile);
    // Another function's options may have `methods` for reasons of its own.
    if (!whole && (value.key === 'arguments' ? !isGlobalMixin(value) : !hasShapeOfOptions(value))) return [];
    const draft = new Draft(whole ? 'component' : 'mixin', site, scopes);
    draft.value = value.key === 'arguments' ? value.parent! : value;
    draft.addresses = addressesOf(draft.value, scopes);
    new OptionsReader(draft).read(site.node);
    return draft;
  });
}

/** `Vue.mixin({ … })` or `app.mixin({ … })`. */
const isGlobalMixin = (site: Site): boolean =>
  calledName(site.parent!.node as t.CallExpression) === 'mixin' && hasShapeOfOptions(site);
