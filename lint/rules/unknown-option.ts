// `new Poller({ timout: 9 })`, where the constructor takes `timeout` and no `timout`.
import type { Located } from '../../project/index/indexed-file.ts';
import { didYouMean } from '../../runtime/finding.ts';
import { suggest } from '../../runtime/suggest.ts';
import type { CheckedFile } from '../checked-file.ts';
import type { Evidence } from '../evidence.ts';
import type { Report } from '../finding.ts';

/**
 * The keys that the constructor takes from the argument at `position`. Undefined if there may be more, as after
 * `this.options = options` or `super(options)`.
 */
function keysTaken(owner: Located, position: number, evidence: Evidence): string[] | undefined {
  const line = owner.kind === 'class' ? evidence.index.familyOf(owner.path, owner.start) : undefined;
  const builder = [owner, ...(line?.ancestors ?? [])].find(
    (one) => one.options || (one.kind === 'class' && (one.arguments.takesArguments || one.isDecorated)),
  );
  if (builder?.kind !== 'class' || !builder.arguments.takesArguments)
    return builder?.options?.[position] ?? undefined;
  const { positional, keywords, then, hasConstructor } = builder.arguments;
  // A constructor without parameters never sees the options, and so hands none to a parent.
  const isAlone = hasConstructor ? !builder.construction.readsArguments : !builder.parent;
  const isWhole = then === 'options' && isAlone && position === positional.length;
  return isWhole && !builder.copiesData ? keywords : undefined;
}

export function unknownOption({ file, evidence }: CheckedFile): Report[] {
  return file
    .usesOn(({ kind }) => kind === 'options')
    .flat()
    .flatMap(({ name, line, column, receiver }): Report[] => {
      if (receiver?.kind !== 'options' || !line) return [];
      const [owner, other] = evidence.lineages.linker.ownersAt(receiver.of, file.path);
      const keys = owner && !other ? keysTaken(owner, receiver.position, evidence) : undefined;
      if (!keys || keys.includes(name)) return [];
      const suggestion = suggest(name, keys);
      if (!suggestion && !evidence.isUnread(name)) return [];
      const message = `unknown option ${name} for new ${owner!.name}.${didYouMean(suggestion)}`;
      return [{ name, className: owner!.name, line, column, suggestion, message }];
    });
}
