/** The files that history is kept in, which other processes may be using at the same time. */

/** What a path or an open file is at one moment. */
export interface StoredInfo {
  /** Differs once another file has taken this one's place. */
  identity: number | string | null;
  /** Its length in bytes. */
  size: number;
  /** `other` is a device or a pipe, which is written to but never read. */
  kind: "file" | "folder" | "other";
}

/** An open file. */
export interface StoredFile {
  /** What it is now. */
  info(): StoredInfo;
  /** The bytes from `start` to `end`, or as many of them as there are. */
  read(start: number, end: number): Uint8Array;
  /** Adds bytes at its end, in one piece. */
  append(bytes: Uint8Array): void;
  /** Closes it, and lets go of any lock. */
  close(): void;
}

/** Where history files live. Each method throws if it cannot do its job. */
export interface HistoryStorage {
  /** The path, such that it means the same after the working folder has changed. */
  absolute(path: string): string;
  /** What a path names; nothing if it names nothing. */
  info(path: string): StoredInfo | undefined;
  /** Opens a file for reading. */
  open(path: string): StoredFile;
  /** Opens a file for reading and appending once no other writer has it, making it if need be. */
  lock(path: string): Promise<StoredFile>;
  /** Replaces a file's content in one step. */
  replace(path: string, content: Iterable<Uint8Array>): void;
}
