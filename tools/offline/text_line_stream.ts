/** Stands in for `@std/streams/text-line-stream`: splits text at LF or CRLF. */
export class TextLineStream extends TransformStream<string, string> {
  constructor() {
    let partial = "";
    super({
      transform(chunk, controller) {
        const lines = chunk.split("\n");
        lines[0] = partial + lines[0];
        partial = lines.pop()!;
        for (const line of lines) controller.enqueue(line.replace(/\r$/, ""));
      },
      flush(controller) {
        if (partial) controller.enqueue(partial);
      },
    });
  }
}
