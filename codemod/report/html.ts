// One file that works offline. A closed <details> costs a browser no layout, so a thousand files stay quick.
import { createHash } from 'node:crypto';
import { htmlText } from '../../core/escape.ts';
import { htmlLines, pageHead } from '../../core/html-page.ts';
import { failurePlace } from '../../project/file-error.ts';
import { REASONS } from '../reasons.ts';
import type { FileResult, Hunk } from '../result.ts';
import { SCRIPT, STYLE } from './html-assets.ts';
import { groupByReason, isWorthListing, type Report, totalsOf } from './totals.ts';
import { headline, skipSubject } from './wording.ts';

/** So many diffs are open at first. */
const OPEN = 20;
function writeHunk({ oldStart, newStart, lines }: Hunk): string {
  const numbers = { old: oldStart, new: newStart };
  const cell = (side: 'old' | 'new', line: string | undefined, kind = ''): string =>
    line === undefined
      ? '<td></td><td></td>'
      : `<td class="number">${numbers[side]++}</td><td${kind && ` class="${kind}"`}>${htmlText(line.slice(1))}</td>`;
  const rows: string[] = [];
  const [removed, added]: [string[], string[]] = [[], []];
  const flush = (): void => {
    while (removed.length + added.length > 0)
      rows.push(`<tr>${cell('old', removed.shift(), 'del')}${cell('new', added.shift(), 'ins')}</tr>`);
  };
  for (const line of lines) {
    if (line.startsWith('-')) removed.push(line);
    if (line.startsWith('+')) added.push(line);
    if (!line.startsWith(' ')) continue;
    flush();
    rows.push(`<tr>${cell('old', line)}${cell('new', line)}</tr>`);
  }
  flush();
  return rows.join('');
}

function writeFile(file: FileResult, open: boolean): string {
  const { path, status, constructorsGone, constructorsKept, classes, left, skips, hunks, error } = file;
  const kinds = [
    status,
    ...(skips.length > 0 ? ['skips'] : []),
    ...new Set(skips.map(({ reason }) => reason)),
  ];
  const counts =
    status === 'failed' || status === 'minified'
      ? status
      : [
          constructorsGone && `${constructorsGone} constructor gone`,
          constructorsKept && `${constructorsKept} constructor kept`,
          !(constructorsGone + constructorsKept) && classes && `${classes} ejected`,
          left.length && `${left.length} left alone`,
        ]
          .filter(Boolean)
          .join(', ');
  const items = [
    ...left.map(
      (one) =>
        `<li><b>${htmlText(one.class)} is left alone</b> for line ${one.blockedBy}: <code>${htmlText(one.excerpt)}</code></li>`,
    ),
    ...skips.map(
      (skip) =>
        `<li>Line ${skip.line}: <code>${htmlText(skipSubject(skip))}</code>. <b>${skip.reason}</b>: ${htmlText(REASONS[skip.reason].message)}</li>`,
    ),
  ];
  return [
    `<details class="${status}" data-kinds="${kinds.join(' ')}"${open ? ' open' : ''}>`,
    `<summary><span class="path">${htmlText(path)}</span> <span class="counts">${counts}</span></summary>`,
    error ? `<p><code>${htmlText(failurePlace(file))}</code>: ${htmlText(error.message)}</p>` : '',
    hunks
      ? `<table class="diff"><colgroup><col><col><col><col></colgroup>${hunks.map(writeHunk).join('<tr><td class="gap" colspan="4">⋯</td></tr>')}</table>`
      : '',
    items.length > 0 ? `<ul>${items.join('')}</ul>` : '',
    '</details>\n',
  ].join('');
}

export function writeHtml(report: Report): string {
  const totals = totalsOf(report.files);
  const groups = groupByReason(report.files);
  const listed = report.files
    .filter(isWorthListing)
    .sort((one, other) => Number(!one.hunks) - Number(!other.hunks));
  const figures = {
    'Files read': totals.files,
    'Files changed': totals.changed,
    ...(report.mode === 'eject'
      ? { 'Classes ejected': totals.classes }
      : { 'Constructor gone': totals.constructorsGone, 'Constructor kept': totals.constructorsKept }),
    'Left alone': totals.leftAlone,
    'Files failed': totals.failed,
  };
  const reasons = groups.map(
    ({ reason, left, skips }) =>
      `<tr><td><code>${reason}</code></td><td>${left.length}</td><td>${skips.length}</td><td>${htmlText(REASONS[reason].message)}</td><td>${htmlText(REASONS[reason].remedy)}</td></tr>`,
  );
  return `${pageHead('ivar-codemod report', STYLE, createHash('sha256').update(SCRIPT).digest('base64'))}
<p>${htmlText(headline(report))}</p>
<dl class="totals">${Object.entries(figures)
    .map(([name, value]) => `<div><dt>${name}</dt><dd>${value.toLocaleString('en-US')}</dd></div>`)
    .join('')}</dl>
${report.notices.map((notice) => `<pre class="notice">${htmlLines(notice)}</pre>`).join('')}
<h2>Files</h2>
<div class="filters">
<input id="filter" type="search" placeholder="Filter by path" aria-label="Filter by path">
<select id="kind" aria-label="Filter by result">
<option value="">All files</option><option value="changed">Changed</option><option value="skips">With skips</option><option value="failed">Failed</option>
${groups.map(({ reason }) => `<option>${reason}</option>`).join('')}
</select>
<span id="shown" role="status"></span>
</div>
${listed.map((file, at) => writeFile(file, at < OPEN)).join('')}
${groups.length > 0 ? `<h2>Reasons</h2><table class="reasons"><tr><th>Reason</th><th>Classes</th><th>Assignments</th><th>Cause</th><th>Remedy</th></tr>${reasons.join('')}</table>` : ''}
<script>${SCRIPT}</script>
</html>
`;
}
