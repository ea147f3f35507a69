// Results go to stdout, talk to stderr.
import { createColors } from 'picocolors';
import type { Colors } from '../codemod/report/terminal.ts';
import { visible } from '../core/escape.ts';
import { type Failure, failurePlace } from '../project/file-error.ts';
import { type Obstacle, shownPath } from '../project/files/discover.ts';

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return createColors(
    !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : Boolean(stream.isTTY) && TERM !== 'dumb'),
  );
}

export class Results {
  /** The reader has gone, as `head` does. That is no failure. */
  closed = false;

  constructor() {
    // Each write's callback gets its error; without a listener it would also end the process.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  }

  /** Waits for the write, so that a slow reader holds the run back and nothing is cut short. */
  async write(chunk: string | Buffer): Promise<void> {
    if (this.closed) return;
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      process.stdout.write(chunk, done),
    );
    if (error?.code === 'EPIPE') this.closed = true;
    else if (error) throw error;
  }
}

const PATIENCE_MS = 300;
const REDRAW_MS = 100;

/** A counter on the last line of a terminal, once a run has gone on for a while. */
export class Progress {
  private due = Date.now() + PATIENCE_MS;
  private isShown = false;

  constructor(
    private readonly total: number,
    private readonly enabled: boolean,
  ) {}

  show(done: number): void {
    this.draw(`${done} of ${this.total} files`);
  }

  readonly showUnread = (left: number): void => this.draw(`Reading the project: ${left} files to go`);

  private draw(text: string): void {
    if (!this.enabled || Date.now() < this.due) return;
    process.stderr.write(`\r${text}\x1b[K`);
    this.due = Date.now() + REDRAW_MS;
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}

/** What goes to stderr. Under --quiet, that is errors alone. */
export class Talk {
  readonly colors = colorsFor(process.stderr);
  readonly progress: Progress;

  constructor(
    files: number,
    private readonly quiet: boolean,
  ) {
    this.progress = new Progress(files, Boolean(process.stderr.isTTY) && !quiet);
  }

  say(text: string, isError = false): void {
    this.progress.clear();
    if (isError || !this.quiet) process.stderr.write(text);
  }

  warn(text: string, place = ''): void {
    this.say(`${place && `${visible(place)}: `}${this.colors.yellow('warning')}: ${visible(text)}\n`);
  }

  aboutFailure(file: { path: string; error?: Failure }): void {
    this.say(
      `${visible(failurePlace(file))}: ${this.colors.red('error')}: ${visible(file.error!.message)}\n`,
      true,
    );
  }

  /** Gives those that count as failures. */
  aboutObstacles(obstacles: Obstacle[], cwd: string): { path: string; error: Failure }[] {
    return obstacles.flatMap(({ path, message, isMinor }) => {
      const failure = { path: shownPath(path, cwd), error: { code: 'io' as const, message } };
      if (isMinor) this.warn(message, failure.path);
      else this.aboutFailure(failure);
      return isMinor ? [] : failure;
    });
  }
}
