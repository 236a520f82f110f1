export interface GlobalOptions {
  json?: boolean;
  data?: string;
  url?: string;
  as?: string;
  idempotencyKey?: string;
}

/** Runs a command line in this process. */
export type RunCommand = (words: string[]) => Promise<void>;
