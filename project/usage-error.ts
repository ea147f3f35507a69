/** The run cannot start. The message is one line with the cause and the remedy. */
export class UsageError extends Error {}
