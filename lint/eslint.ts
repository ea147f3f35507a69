// `ivar-codemod/eslint`. The rules parse the editor's text themselves, so they work with any of ESLint's parsers.
import { type LintFinding, PROJECT_RULES, type RuleCode } from './finding.ts';
import { RULE_HELP } from './rule-help.ts';
import { viewOf } from './view.ts';

/** The parts of ESLint's rule context that are used here. Its own types would make ESLint a dependency. */
interface Context {
  cwd: string;
  filename: string;
  sourceCode: {
    text: string;
    getIndexFromLoc(place: { line: number; column: number }): number;
    getScope(node: unknown): {
      variables: { eslintUsed?: boolean; identifiers: { range: [number, number] }[] }[];
    };
  };
  report(problem: object): void;
}

interface Rule {
  meta: object;
  create(context: Context): object;
}

const locationOf = ({ line, column, name }: LintFinding): object => ({
  start: { line, column: column - 1 },
  end: { line, column: column - 1 + name.split('\n')[0]!.length },
});

function suggestionsFor({ line, column, name, suggestion }: LintFinding, { sourceCode }: Context): object[] {
  const start = sourceCode.getIndexFromLoc({ line, column: column - 1 });
  // In a pattern or a string, a new name would need more than swapping the word.
  if (!suggestion || sourceCode.text.slice(start - 1, start + name.length) !== `.${name}`) return [];
  const fix = (): object => ({ range: [start, start + name.length], text: suggestion });
  return [{ messageId: 'rename', data: { suggestion }, fix }];
}

const ruleFor = (code: RuleCode): Rule => ({
  meta: {
    type: 'problem',
    docs: { description: RULE_HELP[code].summary },
    hasSuggestions: true,
    schema: [],
    messages: { unknown: '{{message}}', rename: 'Change to {{suggestion}}' },
  },
  create: (context) => ({
    Program() {
      for (const finding of viewOf(context).withCode(code))
        context.report({
          loc: locationOf(finding),
          messageId: 'unknown',
          data: { message: finding.message },
          suggest: suggestionsFor(finding, context),
        });
    },
  }),
});

const validMacros: Rule = {
  meta: {
    type: 'problem',
    docs: { description: 'Report a macro that would stop the build' },
    schema: [],
    messages: { misuse: '{{message}}' },
  },
  create: (context) => ({
    Program() {
      for (const finding of viewOf(context).misuse())
        context.report({ loc: locationOf(finding), messageId: 'misuse', data: { message: finding.message } });
    },
  }),
};

const usesParameters: Rule = {
  meta: {
    type: 'problem',
    docs: { description: 'Mark a parameter that feeds an ivar as used' },
    schema: [],
    messages: {},
  },
  create: (context) => ({
    'MethodDefinition[kind="constructor"] > FunctionExpression'(node: unknown) {
      const feeding = viewOf(context).feedingParameters();
      for (const variable of context.sourceCode.getScope(node).variables)
        if (variable.identifiers.some(({ range }) => feeding.has(range[0]))) variable.eslintUsed = true;
    },
  }),
};

interface Plugin {
  meta: { name: string; namespace: string };
  // Loose, so that it fits the configuration types of ESLint 9 and 10 and needs neither.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  rules: Record<string, any>;
  configs: {
    recommended: { name: string; plugins: Record<string, object>; rules: Record<string, 'error' | 'warn'> };
  };
}

const rules: Record<string, Rule> = {
  ...Object.fromEntries(PROJECT_RULES.map((code) => [`no-${code}`, ruleFor(code)])),
  'valid-macros': validMacros,
  'uses-parameters': usesParameters,
};

const plugin: Plugin = {
  meta: { name: 'ivar-codemod', namespace: 'ivar' },
  rules,
  configs: {
    recommended: {
      name: 'ivar/recommended',
      plugins: {},
      rules: Object.fromEntries(Object.keys(rules).map((name) => [`ivar/${name}`, 'error'])),
    },
  },
};
plugin.configs.recommended.plugins.ivar = plugin;

export default plugin;
