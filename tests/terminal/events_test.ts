import { assertEquals, assertRejects } from "@std/assert";
import { strokesOf } from "../../src/keymap/input.ts";
import { describeKeys } from "../../src/keys/notation.ts";
import { Headless } from "../../src/terminal/headless.ts";
import { Inbox } from "../../src/terminal/inbox.ts";
import { Lease } from "../../src/terminal/lease.ts";

/** A loop that notes each batch, with the keys that it has found. */
function listening(demand = {}) {
  const headless = new Headless(() => false, (text) => rig.output += text);
  const { terminal, terminal: { reader: { queue } } } = headless;
  const stop = new AbortController();
  const listener = { inbox: new Inbox(terminal.clock), demand };
  const rig = { headless, ...headless, listener, stop, batches: [], output: "" };
  rig.done = (async () => {
    for await (const events of terminal.events(listener, stop.signal)) {
      const inputs = [];
      while (!queue.isEmpty) inputs.push(queue.take());
      rig.batches.push(`${events} ${describeKeys(strokesOf(inputs))}`.trim());
    }
  })();
  return rig;
}

Deno.test("events: one batch for each read, until the input ends", async () => {
  const { headless, device, batches, done } = listening();
  await headless.send("ab\x1b[A");
  await headless.send("c");
  device.send(null);
  await done;
  assertEquals(batches, ["keys a,b,up", "keys c", "keys"]);
});

Deno.test("events: a lone escape waits for the timeout, and a cut sequence for longer", async () => {
  const { headless, device, batches } = listening({ escapeTimeout: 20 });
  const send = (text) => (device.send(text), headless.settle());
  await send("\x1b");
  await headless.wait(19);
  assertEquals(batches, ["keys"]);
  await headless.wait(1);
  await send("\x1b[1;");
  await headless.wait(400);
  await send("5A");
  assertEquals(batches, ["keys", "silence escape", "keys", "keys ctrl-up"]);
});

Deno.test("events: the same timer serves a listener that awaits the rest of something", async () => {
  const { headless, batches } = listening({ escapeTimeout: 20, awaitsRest: true });
  await headless.wait(20);
  assertEquals(batches, ["silence"]);
});

Deno.test("events: nothing is read unless keys are wanted", async () => {
  const { headless, device, listener, batches } = listening(null);
  await headless.send("a");
  assertEquals([device.isBeingRead, batches], [false, []]);
  listener.demand = {};
  for (const event of ["own", "other", "own"]) listener.inbox.post(event);
  await headless.settle();
  assertEquals(batches, ["own,other", "keys a"]);
});

Deno.test("events: a busy listener outlasts the input", async () => {
  const { headless, device, listener, done, batches } = listening({ isBusy: true });
  device.send(null);
  await headless.settle();
  listener.demand = {};
  listener.inbox.post("finished");
  await done;
  assertEquals(batches, ["keys", "finished"]);
});

Deno.test("events: a reply to a question is no key", async () => {
  const { headless, terminal, batches } = listening();
  const reply = terminal.reader.ask("\x1b]11;?\x07", "\x1b]11;");
  await headless.send("a\x1b]11;rgb:0/0/0\x07b");
  assertEquals([await reply, batches], ["\x1b]11;rgb:0/0/0\x07", ["keys a,b"]]);
});

Deno.test("events: an abort throws, and the read that is left serves the next loop", async () => {
  const { headless, terminal, stop, done } = listening();
  stop.abort(new Error("enough"));
  await assertRejects(() => done, Error, "enough");
  await headless.send("a");
  assertEquals(terminal.reader.queue.take().text, "a");
});

Deno.test("inbox: a delayed event comes once, unless it is called off", () => {
  const { clock } = new Headless(() => false);
  const inbox = new Inbox(clock);
  for (const [delay, event] of [[10, "a"], [1, "a"], [10, "b"]]) inbox.postAfter(delay, event);
  inbox.cancel("b");
  clock.advance(9);
  assertEquals(inbox.isEmpty, true);
  clock.advance(1);
  assertEquals([inbox.takeAll(), inbox.takeAll()], [["a"], []]);
});

function leased() {
  const log = [];
  const { terminal, device } = new Headless(() => false, (text) => log.push(text));
  const tenant = {
    modes: () => [{ on: "1+", off: "1-" }, { on: "2+", off: "2-" }],
    arrive: (output) => log.push(output),
    leave: (mark) => `[${mark ?? "wiped"}]`,
    post: (event) => log.push(event),
    isDone: () => false,
  };
  const lease = new Lease(terminal, tenant);
  lease.start(true);
  return { lease, device, tenant, log };
}

Deno.test("lease: a borrower finds the terminal as it was, and it comes back even after a failure", async () => {
  const { lease, device, log } = leased();
  const work = () => {
    log.push(`raw: ${device.isRaw}, held: ${lease.isHeld}`);
    throw new Error("failed");
  };
  await assertRejects(() => lease.lend(work), Error, "failed");
  lease.end("^C");
  assertEquals(log, ["1+2+", "[wiped]2-1-", "raw: false, held: false", "1+2+", "keys", "[^C]2-1-"]);
  assertEquals([device.isRaw, device.listener], [false, undefined]);
});

Deno.test("lease: the terminal is not taken back for a line that has ended meanwhile", async () => {
  const { lease, device, tenant } = leased();
  await lease.lend(() => tenant.isDone = () => true);
  assertEquals(device.isRaw, false);
});

Deno.test("lease: a stop gives the terminal back at once, and the rest are events", () => {
  const { device, log } = leased();
  for (const signal of ["pause", "resume", "resize"]) device.listener[signal]();
  assertEquals([log, device.isRaw], [["1+2+", "[]2-1-", "resume", "resize"], false]);
});
