// The things in a file that have a `this`, each with its members and its references.
import type * as t from '@babel/types';
import { addTo } from '../../core/lists.ts';
import type { ClassShape } from '../../core/read/class.ts';
import { classNameOf } from '../../core/read/file.ts';
import { isIgnoredClass } from '../../core/read/ignore.ts';
import { listPlainFields } from '../../core/read/plain-fields.ts';
import { type FileText, readFileText } from '../../core/references/file-text.ts';
import {
  codeOfClass,
  codeOfMember,
  isStatic,
  type OwnCode,
  privateNamesOf,
} from '../../core/references/own-code.ts';
import { listReferences } from '../../core/references/references.ts';
import type { Selves } from '../../core/references/selves.ts';
import { keyName } from '../../core/syntax/expressions.ts';
import { entriesOf, hasOwnThis, valueIn } from '../../core/syntax/literals.ts';
import { isField, isInstanceField } from '../../core/syntax/members.ts';
import { childSite, type Site } from '../../core/syntax/sites.ts';
import type { SourceFile } from '../source-file.ts';
import { generatedAccessors, readClassFacts } from './classes.ts';
import type { FlowReader } from './flows.ts';
import type { Prototype } from './prototypes.ts';
import type { ClassOwner, Link, Members, Owner } from './summary.ts';
import { linkTo, type Types } from './types.ts';

const namesOf = (members: t.Node[]): string[] =>
  members.flatMap((one) => ('key' in one && keyName(one)) || []);

/** Of the types that a member is given, the one that all agree on. */
function agreedTypes(given: Map<string, (Link | undefined)[]>): Members['types'] {
  return [...given].flatMap(([name, [first, ...others]]): Members['types'] =>
    first && others.every((other) => JSON.stringify(other) === JSON.stringify(first)) ? [[name, first]] : [],
  );
}

export class OwnerReader {
  /** The start of the owner that each method, field or function belongs to. */
  readonly ownerOf = new Map<t.Node, number>();
  private readonly text: FileText;

  constructor(
    private readonly file: SourceFile,
    private readonly selves: Map<t.Node, Selves>,
    private readonly types: Types,
  ) {
    this.text = readFileText(file.ast.comments, file.text);
  }

  /** What all owners have. `first` is where it begins. */
  private read(first: t.Node, name: string, code: OwnCode[], fields: Site<t.ClassProperty>[] = []): Members {
    const { sites, ...leaks } = listReferences(code, this.selves, this.text);
    for (const { holder } of code) this.ownerOf.set(holder, first.start!);
    const given = new Map<string, (Link | undefined)[]>();
    const give = (member: string, value: t.Node | null | undefined, site: Site, declared?: Link): void => {
      if (declared || value?.type !== 'NullLiteral')
        addTo(given, member, declared ?? (value ? this.types.of(value, site) : undefined));
    };
    for (const site of fields) {
      const declared = this.types.declared(site.node, site);
      if (declared || site.node.value) give(keyName(site.node) ?? '', site.node.value, site, declared);
    }
    for (const [{ name: member, access }, site] of sites)
      if (access === 'write' || access === 'fill')
        give(member, (site.parent!.node as t.AssignmentExpression).right, site);
    return {
      start: first.start!,
      name,
      methods: [],
      fields: [],
      privateNames: [],
      types: agreedTypes(given),
      references: [...sites.keys()],
      isIgnored: this.text.ignoredLines.has(first.loc!.start.line),
      ...leaks,
    };
  }

  private readClass(shape: ClassShape, flows: FlowReader): ClassOwner {
    const { node } = shape;
    const { classes, scopes } = this.file;
    const site = classes.sites.get(node)!;
    const members = node.body.body;
    const fields = members
      .filter(isInstanceField)
      .map((field) => childSite(site, field as t.ClassProperty, 'body'));
    const owner = this.read(node, classNameOf(site), codeOfClass(node), fields);
    // An index signature allows any name, and TypeScript merges an interface of the same name into the class.
    owner.hasComputedWrites ||=
      members.some(({ type }) => type === 'TSIndexSignature') ||
      scopes.table.interfaces.some((other) => other.node.id.name === node.id?.name);
    return {
      ...owner,
      kind: 'class',
      parent: node.superClass ? linkTo(childSite(site, node.superClass, 'superClass'), scopes) : undefined,
      methods: [
        ...namesOf(members.filter((member) => member.type === 'ClassMethod' && !member.static)),
        ...generatedAccessors(shape),
      ],
      fields: [...shape.declarations, ...listPlainFields(shape)].map(({ name }) => name),
      privateNames: privateNamesOf(node),
      isIgnored: isIgnoredClass(node, this.text.ignoredLines),
      ...readClassFacts(shape, this.file),
      flows: flows.readClass(site),
    };
  }

  private readStatics({ node }: ClassShape, { name, parent, isIgnored }: ClassOwner): Owner[] {
    const members = node.body.body.filter(isStatic);
    if (members.length === 0) return [];
    const methods = namesOf(members.filter((member) => !isField(member)));
    const owner = this.read(node.body, name, members.map(codeOfMember));
    return [
      { ...owner, kind: 'static', parent, methods, fields: namesOf(members.filter(isField)), isIgnored },
    ];
  }

  private readPrototype({ name, site, declaration, changes }: Prototype): Owner {
    const owner = this.read(declaration ?? site.node, name, [...changes.code.values()]);
    const parent = changes.parent ?? (declaration ? undefined : site);
    return {
      ...owner,
      kind: declaration ? 'function' : 'extension',
      parent: parent && linkTo(parent, this.file.scopes),
      methods: [
        ...(declaration ? ['constructor'] : []),
        ...changes.installations.flatMap((one) => one.name ?? []),
      ],
      borrows: owner.borrows || changes.borrows,
    };
  }

  /** The literals with a method that uses `this`, other than those that make up a prototype. */
  private readObjects(): Owner[] {
    const literals = new Map<t.Node, Site>();
    for (const { holder } of this.selves.values()) {
      const outer = (holder.key === 'value' ? holder.parent! : holder).parent;
      if (outer?.node.type === 'ObjectExpression' && !this.ownerOf.has(holder.node))
        literals.set(outer.node, outer);
    }
    return [...literals].map(([node, site]) => {
      const entries = entriesOf(node);
      const methods = entries.filter((entry) => hasOwnThis(valueIn(entry)));
      const code = methods.map((entry) => ({
        ...codeOfMember(entry),
        holder: valueIn(entry),
        within: keyName(entry),
      }));
      const fields = namesOf(entries.filter((entry) => !hasOwnThis(valueIn(entry))));
      return {
        ...this.read(node, classNameOf(site), code),
        kind: 'object',
        methods: namesOf(methods),
        fields,
      };
    });
  }

  readAll(shapes: ClassShape[], prototypes: Prototype[], flows: FlowReader): Owner[] {
    const classes = shapes.map((shape) => this.readClass(shape, flows));
    return [
      ...classes,
      ...shapes.flatMap((shape, at) => this.readStatics(shape, classes[at]!)),
      ...prototypes
        .filter(({ changes }) => changes.code.size > 0 || changes.borrows)
        .map((one) => this.readPrototype(one)),
      ...this.readObjects(),
    ];
  }
}
