// What the text of a whole project does with a name. No file is parsed for this.
import { assignedNames, quotedNames } from '../core/references/elsewhere.ts';
import type { Project } from '../project/project.ts';

const escape = (name: string): string => name.replace(/[^\w]/g, '\\$&');

export class Vocabulary {
  private readonly answers = new Map<string, string[]>();

  constructor(
    private readonly project: Project,
    private readonly paths: string[],
  ) {}

  /** The project has `anything.name =`. */
  assigns(name: string): boolean {
    return this.paths.some((path) => this.project.fromText(path, assignedNames).has(name));
  }

  quotes(name: string): boolean {
    return this.paths.some((path) => this.project.fromText(path, quotedNames).has(name));
  }

  private search(name: string, source: string): string[] {
    if (!this.answers.has(source)) {
      const pattern = new RegExp(source, 'm');
      const fits = (text: string): boolean => text.includes(name) && pattern.test(text);
      this.answers.set(
        source,
        this.paths.filter((path) => fits(this.project.textOf(path))),
      );
    }
    return this.answers.get(source)!;
  }

  /** Those in which it is the key of an object literal, or the member of some class. */
  filesThatDefine(name: string): string[] {
    const word = escape(name);
    const member = `${word}(?<=(?:^\\s*|[{};,]\\s*|\\b(?:[gs]et|async|static|public|protected|readonly) )${word})`;
    return this.search(
      name,
      `${member}\\s*(?:[?!]?:|\\([^()]*\\)\\s*[{:]|\\($|=[^=]|[,;}])|\\bthis\\.${word}\\s*=[^=]`,
    );
  }

  /** Something takes it from an object, by a dot, a pattern or a string. */
  reads(name: string): boolean {
    const word = escape(name);
    return (
      this.quotes(name) ||
      this.search(name, `\\.${word}(?![\\w$]|\\s*=[^=])|[{,]\\s*${word}\\s*(?::|[,=][^{}()]*\\}|\\})`)
        .length > 0
    );
  }
}
