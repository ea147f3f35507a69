// The findings as one page, by name and owner. It needs no script: the filter is a style.
import { count } from '../../core/count.ts';
import { htmlText } from '../../core/escape.ts';
import { pageHead } from '../../core/html-page.ts';
import { groupBy } from '../../core/lists.ts';
import { failurePlace } from '../../project/file-error.ts';
import { isRuleCode, type LintFinding } from '../finding.ts';
import { MISUSE_HELP, RULE_HELP } from '../rule-help.ts';
import type { Excerpt } from './frames.ts';
import { placeText, type ShownFinding, summaryOf, type TypoReport } from './report.ts';

const STYLE = `
:root { color-scheme: light dark; --rule: #8884; --faint: #8881; --dim: #777; }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 90rem; margin: 0 auto; padding: 1.5rem; }
p { margin: 0.25rem 0; overflow-wrap: anywhere; }
code, pre, figcaption { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
nav { position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: 0.25rem 1.25rem; margin-top: 1rem; padding: 0.6rem 0;
  background: Canvas; border-bottom: 1px solid var(--rule); }
label { white-space: nowrap; cursor: pointer; }
section { padding: 1rem 0; border-bottom: 1px solid var(--rule); }
h2 { margin: 0; font-size: 1rem; font-weight: 400; overflow-wrap: anywhere; }
h2 code { font-size: 1rem; font-weight: 700; }
small, figcaption, .number { color: var(--dim); }
.sides { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 1rem; align-items: start; }
.sides > :only-child { grid-column: 1 / -1; }
figure { margin: 0.5rem 0 0; }
figcaption { overflow-wrap: anywhere; }
pre { margin: 0; padding: 0.5rem; overflow-x: auto; background: var(--faint); border-radius: 6px; tab-size: 2; }
.number { display: inline-block; min-width: 4ch; margin-right: 2ch; text-align: right; user-select: none; }
mark { color: inherit; background: #f554; border-radius: 3px; }
.definition mark { background: #3b54; }
@media (max-width: 50rem) { .sides { grid-template-columns: minmax(0, 1fr); } nav { position: static; } }
`;

const helpFor = (code: LintFinding['code']): string =>
  (isRuleCode(code) ? RULE_HELP[code] : MISUSE_HELP).summary;

function figureOf(excerpt: Excerpt, caption: string, kind: 'use' | 'definition'): string {
  const { line, start, length, first, lines } = excerpt;
  const indent = Math.min(...lines.filter((text) => text.trim()).map((text) => text.search(/\S/)), start);
  const rows = lines.map((text, at) => {
    const part = (from: number, to?: number): string => htmlText(text.slice(from, to));
    const code =
      first + at === line
        ? `${part(indent, start)}<mark>${part(start, start + length)}</mark>${part(start + length)}`
        : part(indent);
    return `<span class="number">${first + at}</span>${code}`;
  });
  return `<figure class="${kind}"><figcaption>${htmlText(caption)}</figcaption><pre>${rows.join('\n')}</pre></figure>`;
}

function sectionOf(findings: ShownFinding[]): string {
  const [{ name, className, code }] = findings as [ShownFinding];
  const owner = className ? ` of ${htmlText(className)}` : '';
  const messages = [...new Set(findings.map(({ message }) => message))].map(
    (text) => `<p>${htmlText(text)}</p>`,
  );
  const uses = findings.map(({ excerpt }) => figureOf(excerpt, placeText(excerpt), 'use'));
  const defined = groupBy(
    findings.filter(({ definition }) => definition),
    ({ definition }) => placeText(definition!),
  );
  const definitions = [...defined].map(([place, [first]]) =>
    figureOf(first!.definition!, `${first!.suggestion} is defined at ${place}`, 'definition'),
  );
  const sides = [uses, definitions]
    .filter(({ length }) => length > 0)
    .map((side) => `<div>${side.join('')}</div>`);
  return `<section data-rule="${code}"><h2><code>${htmlText(name)}</code>${owner} <small>${count(findings.length, 'use')} · ${code}</small></h2>
${messages.join('')}<div class="sides">${sides.join('')}</div></section>\n`;
}

/** The radio buttons that filter by rule, and the CSS that makes them work. */
function filterOf(findings: ShownFinding[]): [string, string] {
  const byCode = [...groupBy(findings, ({ code }) => code)];
  const choice = (id: string, label: string, total: number, more: string): string =>
    `<label><input type="radio" name="rule" id="${id}" ${more}> ${label} <small>${total}</small></label>`;
  const choices = byCode.map(([code, { length }]) =>
    choice(code, code, length, `title="${htmlText(helpFor(code))}"`),
  );
  const styles = byCode.map(
    ([code]) =>
      `body:has(#${code}:checked) section[data-rule]:not([data-rule="${code}"]) { display: none; }\n`,
  );
  const all = choice('all', 'All rules', findings.length, 'checked');
  return findings.length > 0
    ? [`<nav aria-label="Filter by rule">${all}${choices.join('')}</nav>`, styles.join('')]
    : ['', ''];
}

export function writePage(report: TypoReport): string {
  const { findings, failures } = report;
  const [filter, style] = filterOf(findings);
  const summary = summaryOf(report)
    .split('\n')
    .map((line) => `<p>${htmlText(line)}</p>`);
  const failed = failures.map(
    (one) => `<p><code>${htmlText(failurePlace(one))}</code>: ${htmlText(one.error.message)}</p>`,
  );
  const groups = groupBy(findings, ({ code, className, name }) => JSON.stringify([code, className, name]));
  return `${pageHead('ivar-codemod findings', STYLE + style)}
${summary.join('')}
${failed.length > 0 ? `<section><h2>Files that could not be checked</h2>${failed.join('')}</section>` : ''}
${filter}
${[...groups.values()].map(sectionOf).join('')}</html>
`;
}
