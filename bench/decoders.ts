/** keyline's decoder and its peers, each as a function that consumes every character and key of a stream. */
import { Buffer } from "node:buffer";
import { EventEmitter } from "node:events";
import { emitKeypressEvents } from "node:readline";
// deno-lint-ignore no-import-prefix
import xterm from "npm:@xterm/headless@6.0.0";
import { KeyDecoder, type MouseReport } from "../src/decode/mod.ts";
import { nativeDecoders } from "./native_decoders.ts";
import { readsOf, type Stream } from "./streams.ts";

class Checksum {
  sum = 0;
  text(run: string): void {
    let { sum } = this;
    for (let index = 0; index < run.length; index++) sum = (sum + run.charCodeAt(index)) & 0xffff;
    this.sum = sum;
  }
  paste(text: string): void {
    this.text(text);
  }
  key(key: number): void {
    this.sum = (this.sum + key) & 0xffff;
  }
  mouse({ button, column, row }: MouseReport): void {
    this.key(button + column + row);
  }
}

function keylineDecoder(reads: Uint8Array[]): () => number {
  const checksum = new Checksum();
  const decoder = new KeyDecoder(checksum);
  return () => {
    for (let index = 0; index < reads.length; index++) decoder.push(reads[index]);
    return checksum.sum;
  };
}

/** No decoder can do less than this. */
function lookAtEachByte(reads: Uint8Array[]): () => number {
  const checksum = new Checksum();
  return () => {
    for (let index = 0; index < reads.length; index++) {
      const read = reads[index];
      for (let at = 0; at < read.length; at++) checksum.key(read[at]);
    }
    return checksum.sum;
  };
}

function nodeDecoder(reads: Uint8Array[]): () => number {
  const buffers = reads.map((read) => Buffer.from(read));
  const checksum = new Checksum();
  const input = new EventEmitter();
  emitKeypressEvents(input as unknown as NodeJS.ReadableStream);
  input.on("keypress", (_, key: { sequence: string }) => checksum.text(key.sequence));
  return () => {
    for (const buffer of buffers) input.emit("data", buffer);
    return checksum.sum;
  };
}

/** xterm.js does not export its parser, so one is made from the class of a terminal's own. */
interface XtermParser {
  constructor: new () => XtermParser;
  setPrintHandler(handle: (codes: Uint32Array, start: number, end: number) => void): void;
  setExecuteHandlerFallback(handle: (code: number) => void): void;
  setCsiHandlerFallback(handle: (id: number, given: { params: Int32Array }) => void): void;
  parse(codes: Uint32Array, length: number): void;
}

interface XtermInput {
  _parser: XtermParser;
  _utf8Decoder: { decode(bytes: Uint8Array, codes: Uint32Array): number };
}

function xtermDecoder(reads: Uint8Array[]): () => number {
  const { _core } = new xterm.Terminal() as unknown as { _core: { _inputHandler: XtermInput } };
  const { _parser, _utf8Decoder: utf8 } = _core._inputHandler;
  const parser = new _parser.constructor();
  const checksum = new Checksum();
  const codes = new Uint32Array(1 << 13);
  parser.setPrintHandler((codes, start, end) => {
    while (start < end) checksum.key(codes[start++]);
  });
  parser.setExecuteHandlerFallback((code) => checksum.key(code));
  parser.setCsiHandlerFallback((id, { params }) => checksum.key(id + params[0] + params[1]));
  return () => {
    for (let index = 0; index < reads.length; index++) {
      parser.parse(codes, utf8.decode(reads[index], codes));
    }
    return checksum.sum;
  };
}

const NATIVE = Object.entries(await nativeDecoders());

/** By name, with keyline's first. */
export function decodersFor(stream: Stream): [name: string, decode: () => number][] {
  const reads = readsOf(stream);
  return [
    ["keyline", keylineDecoder(reads)],
    ["the limit", lookAtEachByte(reads)],
    ...NATIVE.map(([name, make]): [string, () => number] => [name, make(stream)]),
    ["xterm.js", xtermDecoder(reads)],
    ["node:readline", nodeDecoder(reads)],
  ];
}
