// Findings about how a class is called.
import { didYouMean, type Finding } from './finding.ts';
import type { ClassSource, SourceDeclaration } from './source.ts';
import { suggest } from './suggest.ts';

export const MARK = '__ivars';

/** The positional names and the keyword names of a signature. */
export type Mark = [(string | null)[], string[]?];

export const markOf = (type: object): Mark | undefined => (type as Record<string, Mark>)[MARK];

export function kwargsOf({ declarations = [] }: ClassSource): SourceDeclaration[] {
  return declarations.filter(([, kind]) => kind === 'kwarg');
}

/** The keys of `options` that are close to a kwarg of `source` which `options` lacks. */
export function findMisspelled(
  source: ClassSource,
  className: string,
  options: object,
  keys: string[],
): Finding[] {
  const missing = kwargsOf(source).filter(([, , , , from]) => !(from! in options));
  return keys.flatMap((name): Finding[] => {
    const suggestion = suggest(
      name,
      missing.map(([, , , , from]) => from!),
    );
    const meant = missing.find(([, , , , from]) => from === suggestion);
    if (!meant) return [];
    const message = `unknown option ${name} for new ${className}.${didYouMean(suggestion)}`;
    return [
      {
        code: 'unknown-option',
        name,
        className,
        file: source.file,
        line: meant[2],
        column: meant[3],
        suggestion,
        message,
      },
    ];
  });
}

function aboutClass(source: ClassSource, className: string, code: Finding['code'], message: string): Finding {
  return {
    code,
    name: source.name,
    className,
    file: source.file,
    line: source.line,
    column: source.column,
    message,
  };
}

export function optionsNotObject(
  source: ClassSource,
  className: string,
  mark: Mark,
  options: unknown,
): Finding {
  const positional = source.parameters ?? mark[0].map((name) => name ?? '…');
  const signature = [...positional, `{ ${[...new Set(mark[1])].join(', ')} }`].join(', ');
  const message = `the options of ${source.name} must be an object, not a ${typeof options}. Call it as: new ${source.name}(${signature})`;
  return aboutClass(source, className, 'options-not-object', message);
}

export function unknownSignature(source: ClassSource, className: string, between: string): Finding {
  const message =
    `the order of the arguments of ${source.name} is unknown, because ${between} has a plain constructor between it ` +
    `and an ancestor with ivar arguments. Give ${source.name} a constructor that calls super.`;
  return aboutClass(source, className, 'unknown-signature', message);
}

export function lostOption(source: ClassSource, className: string, name: string, cause: string): Finding {
  const message = `the option ${name} for new ${className} never arrives: ${cause}`;
  return { ...aboutClass(source, className, 'lost-option', message), name };
}
