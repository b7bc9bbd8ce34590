import type { HistoryStorage } from "./storage.ts";

/** What a path names, after following any symbolic link. */
export interface FileKind {
  /** Whether it is a folder. */
  isDirectory: boolean;
  /** Whether it is a file that can be run. */
  isExecutable: boolean;
  /** Whether the path itself is a symbolic link. */
  isSymlink: boolean;
  /** Set for a pipe, a socket or a device, which a read could wait on for ever. */
  isSpecial?: boolean;
}

/** How {@link Host.run} connects a child. Streams that are not named are the terminal's. */
export interface RunOptions {
  /** Variables to add to its environment. */
  env?: Record<string, string>;
  /** Text for its standard input. */
  input?: string;
  /** Whether to collect its standard output. */
  capture?: boolean;
  /** Whether to discard its standard error, and its output unless that is collected. */
  quiet?: boolean;
}

/**
 * The system as widgets and config files see it. An application can replace any part. A method
 * that lacks a permission or a facility throws an error whose message the editor shows.
 */
export interface Host {
  /** Set if paths, quotes and programs follow Windows' rules. */
  isWindows?: boolean;
  /** One environment variable; undefined if it is unset or may not be read. */
  env(name: string): string | undefined;
  /** All environment variables. */
  variables(): Record<string, string>;
  /** The working folder. */
  cwd(): string;
  /** Changes the working folder. */
  chdir(path: string): void;
  /** The bytes of a file, refusing one that has more than `limit`. */
  readFile(path: string, limit: number): Uint8Array;
  /** The names in a folder; none if there is no such folder. */
  list(path: string): string[];
  /** What a path names, if anything. */
  stat(path: string): FileKind | undefined;
  /** Lets `use` work on a private temporary file holding `text`, and returns what it then holds. */
  withTempFile(text: string, use: (path: string) => Promise<void>): Promise<string>;
  /** Runs a program and waits for it. */
  run(argv: string[], options?: RunOptions): Promise<{ code: number; output: string }>;
  /** The load over the last 1, 5 and 15 minutes. */
  loadAverage(): number[];
  /** Puts text on the clipboard. Resolves to false if the system has no tool for that. */
  copy(text: string): Promise<boolean>;
  /** The clipboard's text, or undefined if the system has no tool for that. */
  paste(): Promise<string | undefined>;
  /** The commands that the application itself provides. */
  builtins(): string[];
  /** Resumes the latest stopped job that runs one of `programs`. False if there is none. */
  resumeJob(programs: string[]): Promise<boolean>;
  /** Where history files are kept, if not in the system's own files. */
  storage?: HistoryStorage;
}

/** The parts of a host that start children or hand text to others, each refusing with `reason`. */
export function withoutChildren(reason: string): Partial<Host> {
  const refuse = () => Promise.reject(new Error(reason));
  return { run: refuse, withTempFile: refuse, copy: refuse, paste: refuse, resumeJob: refuse };
}
