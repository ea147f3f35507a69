/** A signal that has a listener waits for the event loop, and so never lands in the middle of a write. */
export function deferSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => process.kill(process.pid, signal));
}
