// The things in a file that have a `this`, each with its members and its references.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import { classNameOf } from '../../core/read/file.ts';
import { isIgnoredClass } from '../../core/read/ignore.ts';
import { listPlainFields } from '../../core/read/plain-fields.ts';
import { codeOfMember, isStatic, privateNamesOf } from '../../core/references/own-code.ts';
import type { Selves } from '../../core/references/selves.ts';
import { isMember, keyName } from '../../core/syntax/expressions.ts';
import { entriesOf, valueIn } from '../../core/syntax/literals.ts';
import { isField } from '../../core/syntax/members.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { childSite, type Site } from '../../core/syntax/sites.ts';
import { isSetting } from '../../runtime/references.ts';
import type { SourceFile } from '../source-file.ts';
import { generatedAccessors, reactiveProperties, readClassFacts } from './classes.ts';
import { Draft } from './draft.ts';
import type { FlowReader } from './flows.ts';
import { addressesOf, linkTo } from './links.ts';
import type { MemberReader } from './members.ts';
import { holderOfPrototype, onlyCopies } from './mixins.ts';
import { draftObjects, draftSingletons } from './objects.ts';
import { listOptions } from './options.ts';
import { codeIn } from './own-functions.ts';
import type { Prototype } from './prototypes.ts';
import { draftModule, draftStatics } from './statics.ts';
import type { ClassOwner, Owner } from './summary.ts';
import type { Types } from './types.ts';
import { draftComponents } from './vue.ts';

/** The literals that make up a component's options, three deep as in `computed: { total: { get() {} } }`. */
const partsOf = (node: t.Node, depth = 3): t.Node[] =>
  depth === 0 ? [] : [node, ...entriesOf(node).flatMap((entry) => partsOf(valueIn(entry), depth - 1))];

export class OwnerReader {
  private readonly scopes: Scopes;

  constructor(
    private readonly file: SourceFile,
    private readonly members: MemberReader,
    private readonly types: Types,
    private readonly flows: FlowReader,
  ) {
    this.scopes = file.scopes;
  }

  /**
   * Records the calls that get the owner and may add members, such as `mix(Cart)`. A literal is passed around
   * for many reasons, so for one only a copy counts, such as `Object.assign(config, more)`.
   */
  private addUsesOf(draft: Draft, isLiteral = false): void {
    for (const { path, root } of draft.addresses) {
      const variable =
        path.length === 1 && root !== undefined && this.scopes.variableAt(path[0]!, draft.site);
      const uses = variable
        ? this.scopes.usesOf(variable)
        : (this.scopes.table.members.get(path.at(-1)!) ?? []);
      for (const use of uses)
        if (use.key === 'arguments' && (!isLiteral || onlyCopies(use.parent!.node as t.CallExpression)))
          draft.mixing.addUse(use);
    }
  }

  private draftSide(kind: 'class' | 'static', site: Site<t.Class>): Draft {
    const draft = new Draft(
      kind,
      kind === 'class' ? site : childSite(site, site.node.body, 'body'),
      this.scopes,
    );
    draft.name = classNameOf(site);
    for (const member of site.node.body.body) {
      if (isStatic(member) !== (kind === 'static')) continue;
      draft.code.push(codeOfMember(member));
      const name = 'key' in member ? keyName(member) : undefined;
      if (name === undefined || name.startsWith('#')) continue;
      if (!isField(member)) {
        if (member.type === 'ClassMethod') draft.addMethod(name, member);
        continue;
      }
      draft.fields.set(name, member.value);
      const declared = this.types.declared(member, childSite(site, member, 'body'));
      if (declared) draft.declaredTypes.set(name, declared);
      if (member.value)
        draft.code.push(...codeIn(member.value, name).map((one) => ({ ...one, isGuessed: true })));
    }
    return draft;
  }

  private readClass(shape: ClassShape): ClassOwner {
    const { node, constructorNode } = shape;
    const { scopes } = this;
    const site = this.file.classes.sites.get(node)!;
    const draft = this.draftSide('class', site);
    draft.addresses = addressesOf(site, scopes);
    // `shop.Cart = class {}` goes by its address.
    if (!node.id) draft.name = undefined;
    draft.parent = node.superClass ? linkTo(node.superClass, site, scopes) : undefined;
    if (node.superClass?.type === 'CallExpression') draft.mixing.addSource(node.superClass, site);
    this.addUsesOf(draft);
    for (const name of generatedAccessors(shape)) draft.addDescriptor(name, undefined);
    for (const name of reactiveProperties(node)) draft.fields.set(name, undefined);
    if (constructorNode) draft.mixing.addClassConstructor(constructorNode);
    for (const { name } of shape.declarations) draft.fields.set(name, undefined);
    for (const { name } of listPlainFields(shape))
      if (!draft.fields.has(name)) draft.fields.set(name, undefined);
    // An index signature allows any name, and TypeScript merges an interface of the same name into the class.
    draft.hasUnnamedMembers =
      node.body.body.some(({ type }) => type === 'TSIndexSignature') ||
      scopes.table.interfaces.some((other) => other.node.id.name === node.id?.name);
    if (draft.hasUnnamedMembers) draft.mixing.mixins.push({ kind: 'unknown' });
    return {
      ...this.members.read(draft),
      kind: 'class',
      privateNames: privateNamesOf(node),
      isIgnored: isIgnoredClass(node, this.members.text.ignoredLines),
      options: constructorNode && listOptions(childSite(site, constructorNode, 'body'), scopes),
      ...readClassFacts(shape, this.file, this.types.commentOn(site)),
      flows: this.flows.readClass(site),
    };
  }

  private readStatics({ node }: ClassShape, { start, isIgnored }: ClassOwner): Owner[] {
    if (!node.body.body.some(isStatic)) return [];
    const draft = this.draftSide('static', this.file.classes.sites.get(node)!);
    draft.parent = { kind: 'class', start };
    return [{ ...this.members.read(draft), kind: 'static', isIgnored }];
  }

  private draftPrototype({ name, site, constructorSite, changes }: Prototype): Draft[] {
    const { scopes } = this;
    const draft = new Draft(constructorSite ? 'function' : 'extension', constructorSite ?? site, scopes);
    const parent = changes.parent && linkTo(changes.parent.node, changes.parent, scopes);
    Object.assign(draft, {
      name,
      parent: constructorSite ? parent : linkTo(site.node, site, scopes),
      borrows: changes.borrows,
    });
    if (constructorSite) {
      draft.addMember('constructor', constructorSite.node);
      draft.mixing.addConstructor(constructorSite.node);
      draft.value = constructorSite;
      draft.addresses = addressesOf(constructorSite, scopes);
      this.addUsesOf(draft);
    } else if (parent) {
      draft.mixing.mixins.push(parent);
    }
    for (const use of changes.uses) draft.mixing.addUse(use);
    for (const member of changes.members) {
      if (member.isDescriptor) draft.addDescriptor(member.name, member.value);
      else draft.addMember(member.name, member.value);
      // `Client.prototype.on = Emitter.prototype.on`
      if (isMember(member.value) && holderOfPrototype(member.value.object))
        draft.mixing.addSource(member.value.object, site);
    }
    draft.hasUnnamedMembers = changes.members.some((member) => member.name === undefined);
    const isChanged =
      constructorSite ||
      changes.members.length > 0 ||
      draft.mixing.mixins.length + draft.mixing.makers.length > 0;
    return isChanged ? [draft] : [];
  }

  private readDraft(draft: Draft): Owner {
    const { kind, value } = draft;
    if (kind === 'object') this.addUsesOf(draft, true);
    const owner = { ...this.members.read(draft), kind } as Owner;
    owner.borrows ||= draft.borrows;
    // `function Render() { this.draw(); }` sets nothing and has no methods, so it may be no constructor at all.
    if (
      kind === 'function' &&
      owner.methods.length + owner.mixins.length === 1 &&
      !owner.references.some(isSetting)
    )
      for (const reference of owner.references) reference.isLoose = true;
    if (kind === 'function') owner.options = listOptions(value as Site<t.Function>, this.scopes);
    if (value === this.scopes.root)
      return { ...owner, flows: [{ path: [], to: { kind: 'export', as: [] } }] };
    const flows = value ? this.flows.readValue(value).filter(({ path }) => path.length === 0) : [];
    owner.flows = flows.filter(({ to }) => to.kind === 'export');
    // `cache[key] = …` and `load(settings)` may bring any name.
    if (kind === 'object' && !draft.parent && draft.mixing.makers.length + draft.mixing.mixins.length === 0)
      owner.copiesData ||= flows.some(
        ({ to }) => to.kind === 'indexed' || (to.kind === 'handed' && to.isWorkedOn),
      );
    return owner;
  }

  readAll(
    shapes: ClassShape[],
    prototypes: Prototype[],
    selves: Map<t.Node, Selves>,
    isVueFile: boolean,
  ): Owner[] {
    const { scopes } = this;
    const classes = shapes.map((shape) => this.readClass(shape));
    const components = draftComponents(scopes, isVueFile);
    const taken = new Set([
      ...prototypes.flatMap(({ changes }) => changes.sources),
      ...components.flatMap(({ site }) => partsOf(site.node)),
    ]);
    const drafts = [
      ...prototypes.flatMap((one) => this.draftPrototype(one)),
      ...components,
      ...draftObjects(scopes, selves, taken),
      ...draftSingletons(scopes),
      ...draftStatics(scopes, selves),
      ...draftModule(scopes),
    ];
    // `start` identifies an owner. Several drafts may begin at one offset, so they get -1, -2 and so on.
    drafts.forEach((draft, at) => (draft.start = -1 - at));
    return [
      ...classes,
      ...shapes.flatMap((shape, at) => this.readStatics(shape, classes[at]!)),
      ...drafts.map((draft) => this.readDraft(draft)),
    ];
  }
}
