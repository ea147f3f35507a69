// SARIF 2.1.0, for code scanning.
import { resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE } from '../../core/package-name.ts';
import { hashOf } from '../../project/cache.ts';
import type { LineColumn } from '../../project/file-error.ts';
import { shownPath } from '../../project/files/discover.ts';
import { readPackageVersion } from '../../project/version.ts';
import { isRuleCode, type LintFinding, RULE_CODES } from '../finding.ts';
import { MISUSE_HELP, RULE_HELP } from '../rule-help.ts';
import type { ShownFinding, TypoReport } from './report.ts';

const ROOT = '%SRCROOT%';

/** Brackets would make a link, and braces a placeholder. */
const messageFor = (text: string): object => ({
  text: text.replace(/[[\]\\]/g, '\\$&').replace(/[{}]/g, '$&$&'),
});

function describeRule(code: LintFinding['code']): object {
  const { summary, remedy } = isRuleCode(code) ? RULE_HELP[code] : MISUSE_HELP;
  return {
    id: code,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary}.` },
    help: { text: `${summary}. ${remedy}` },
    defaultConfiguration: { level: 'warning' },
  };
}

class SarifWriter {
  private readonly counts = new Map<string, number>();

  constructor(private readonly report: TypoReport) {}

  private uriOf(file: string): string {
    const { cwd, top } = this.report;
    return shownPath(resolve(cwd, file), top).split('/').map(encodeURIComponent).join('/');
  }

  private locationOf(
    file: string,
    { line, column, length }: Partial<LineColumn & { length: number }>,
  ): object {
    const region = line && { startLine: line, startColumn: column, endColumn: length && column! + length };
    return { physicalLocation: { artifactLocation: { uri: this.uriOf(file), uriBaseId: ROOT }, region } };
  }

  /** It stays the same when lines move, from whichever folder the command runs, and with or without `--since`. */
  private fingerprintOf({ file, className = '', name }: ShownFinding): string {
    const hash = hashOf(this.uriOf(file), className, name);
    this.counts.set(hash, (this.counts.get(hash) ?? 0) + 1);
    return `${hash}:${this.counts.get(hash)}`;
  }

  private resultOf(finding: ShownFinding, codes: string[]): object {
    const { code, message, excerpt, definition, suggestion } = finding;
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: 'warning',
      message: messageFor(message),
      locations: [this.locationOf(excerpt.file, excerpt)],
      relatedLocations: definition && [
        {
          ...this.locationOf(definition.file, definition),
          id: 1,
          message: messageFor(`${suggestion} is defined here.`),
        },
      ],
      partialFingerprints: { 'ownerAndName/v1': this.fingerprintOf(finding) },
    };
  }

  write(): object {
    const { top, findings, failures } = this.report;
    const codes = [...new Set([...RULE_CODES, ...findings.map(({ code }) => code)])];
    const notifications = failures.map(({ path, error }) => ({
      level: 'error',
      message: messageFor(error.message),
      locations: [this.locationOf(path, error)],
    }));
    return {
      tool: { driver: { name: PACKAGE, version: readPackageVersion(), rules: codes.map(describeRule) } },
      originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(top + sep).href } },
      columnKind: 'utf16CodeUnits',
      invocations: [
        { executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications },
      ],
      results: findings.map((finding) => this.resultOf(finding, codes)),
    };
  }
}

export function writeSarif(report: TypoReport): string {
  const runs = [new SarifWriter(report).write()];
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs }, null, 2)}\n`;
}
