export const STYLE = `
:root { color-scheme: light dark; --line: #8884; --soft: #8881; --muted: #767c86; --del: #f8514926; --ins: #2ea04326; }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 90rem; margin: 0 auto; padding: 1.5rem; }
h1 { margin: 0; font-size: 1.5rem; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.15rem; }
code, .diff, .path { font: 13px/1.5 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace; }
table { width: 100%; border-collapse: collapse; }
.totals { display: flex; flex-wrap: wrap; gap: 0.75rem; margin: 1rem 0; }
.totals div { flex: 1 1 8rem; padding: 0.6rem 1rem; border: 1px solid var(--line); border-radius: 6px; }
.totals dd { margin: 0; font-size: 1.6rem; font-weight: 600; }
.totals dt, .counts, .number, .gap, #shown { color: var(--muted); }
.reasons th, .reasons td { padding: 0.35rem 1rem 0.35rem 0; border-top: 1px solid var(--line); text-align: left; vertical-align: top; }
.notice { margin: 0.5rem 0; padding: 0.5rem 1rem; border-left: 3px solid #d4a72c; background: var(--soft); white-space: pre-wrap; }
.reasons code { white-space: nowrap; }
.filters { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0.75rem; align-items: center; padding: 0.5rem 0; background: Canvas; }
.filters input, .filters select { padding: 0.35rem 0.5rem; font: inherit; }
.filters input { flex: 1 1 14rem; }
details { margin-bottom: -1px; border: 1px solid var(--line); }
summary { padding: 0.35rem 0.75rem; cursor: pointer; overflow-wrap: anywhere; }
summary:hover, details[open] summary, .gap { background: var(--soft); }
.counts { float: right; margin-left: 1rem; font-size: 13px; }
.failed .path { color: #d1242f; }
details ul, details p { margin: 0.5rem 0.75rem; }
.diff { table-layout: fixed; tab-size: 4; }
.diff td { padding: 0 0.5rem; white-space: pre-wrap; overflow-wrap: anywhere; vertical-align: top; }
.diff col:nth-child(odd) { width: 4em; }
.number { text-align: right; user-select: none; }
.del { background: var(--del); }
.ins { background: var(--ins); }
`;

export const SCRIPT = `
const files = [...document.querySelectorAll('details')];
const [text, kind, shown] = ['filter', 'kind', 'shown'].map((id) => document.getElementById(id));
function filter() {
  const wanted = text.value.toLowerCase();
  for (const file of files) {
    const path = file.querySelector('.path').textContent.toLowerCase();
    file.hidden = !path.includes(wanted) || (kind.value !== '' && !file.dataset.kinds.split(' ').includes(kind.value));
  }
  shown.textContent = files.filter((file) => !file.hidden).length + ' of ' + files.length + ' files';
}
text.addEventListener('input', filter);
kind.addEventListener('change', filter);
filter();
`;
