// One worker and its queue. The worker gets one step at a time, so a request can be dropped up to the moment it starts,
// and the slices of a long job take turns with other requests.
import manifest from "../runtime/manifest.js";
import { download } from "./downloads.js";
import { Failure } from "./failure.js";

export const CORE = ["interpreter", "stdlib", "numpy", "rcsolver"];

const SILENT_SECONDS = 5;

export class Engine {
  state = "idle";
  error;
  #worker;
  #installed;
  #abandon;
  #queue = [];
  #current;
  #busy = false;

  // `imports` are the modules that it imports before it is ready.
  constructor(name, onChange, imports) {
    Object.assign(this, { name, onChange, imports });
  }

  // A task is {ticket, job, request, done, tell(kind, json)}. The caller drops it by setting `done`.
  add(task) {
    this.#queue.push(task);
    this.start();
  }

  // Gives `other` the waiting tasks that are `wanted` and have not begun.
  handOver(wanted, other) {
    const given = this.#queue.filter((task) => wanted(task) && !task.sliced);
    this.#queue = this.#queue.filter((task) => !given.includes(task));
    for (const task of given) other.add(Object.assign(task, { engine: other }));
  }

  // True while the task runs in one piece, so that its answer is worth waiting for.
  isFinishing(task) {
    return task === this.#current && !task.sliced;
  }

  // Python cannot be interrupted, so a step that is no longer wanted and still runs after `ms` costs the worker.
  interrupt(task, ms) {
    setTimeout(() => {
      if (task !== this.#current) return;
      task.tell("dropped", "null");
      this.#abandon(new Failure("crashed"));
    }, ms);
  }

  async start() {
    if (this.#busy) return;
    this.#busy = true;
    try {
      do {
        if (!this.#worker) await this.#boot();
        if (this.#queue.length) await this.#advance(this.#queue.shift());
      } while (this.#queue.length || !this.#worker);
    } catch (failure) {
      this.#discard();
      this.#busy = false;
      const waiting = this.#queue.splice(0);
      this.#set("failed", failure.code);
      for (const task of waiting) task.tell("error", failure.reply(task.request));
      return;
    }
    this.#busy = false;
  }

  async #boot() {
    this.#set("loading");
    if (typeof WebAssembly !== "object" || typeof DecompressionStream !== "function") throw new Failure("unsupported");
    const [interpreter, stdlib] = CORE.map(download);
    try {
      this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module", name: this.name });
    } catch {
      throw new Failure("unsupported");
    }
    this.#installed = new Set();
    const [, module, bundle] = await Promise.all([this.#answer("download"), interpreter, stdlib]);
    await this.#ask({ action: "boot", interpreter: module, stdlib: bundle });
    await this.#install(["numpy", "rcsolver"], this.imports);
    this.#set("ready");
  }

  async #install(bundles, imports = []) {
    await this.#ask({ action: "install", bundles: await Promise.all(bundles.map(download)), imports });
    for (const name of bundles) this.#installed.add(name);
  }

  async #advance(task) {
    try {
      if (!task.done) await this.#step(task);
      else if (task.sliced) await this.#ask({ action: "cancel", ticket: task.ticket });
    } catch (failure) {
      if (failure.code === "crashed") this.#discard();
      // The worker may have died of something else, so a request gets one more try on its successor.
      if (failure.code === "crashed" && !task.retried) this.#queue.unshift(Object.assign(task, { retried: true }));
      else task.tell("error", failure.reply(task.request));
    }
  }

  async #step(task) {
    const { ticket, job, request, needs = [] } = task;
    const lacking = needs.filter((name) => !this.#installed.has(name));
    if (lacking.length) await this.#install(lacking);
    const missing = Object.entries(manifest.modules).filter(([name]) => !this.#installed.has(name));
    const absent = missing.flatMap(([, modules]) => modules).join(" ");
    this.#current = task;
    const reply = await this.#ask({ action: "step", ticket, job, request, absent }).finally(() => (this.#current = null));
    const space = reply.indexOf(" ");
    const [kind, json] = [reply.slice(0, space), reply.slice(space + 1)];
    if (kind === "needs") {
      const [name] = missing.find(([, modules]) => modules.includes(JSON.parse(json)));
      // Packages do without a missing standard module rather than fail, so the library goes in with the first of them.
      task.needs = [...new Set([...needs, name, "library"])];
      // Other tasks go on during the download.
      Promise.all(task.needs.map(download)).then(
        () => this.add(task),
        (failure) => task.tell("error", failure.reply(request)),
      );
      return;
    }
    if (kind === "progress") this.#queue.push(Object.assign(task, { sliced: true }));
    task.tell(kind, json);
  }

  // A worker that was killed sends no event. It is idle whenever it is asked, though, and so must acknowledge at once.
  // Ticks are counted, not time, so that a page that was itself held up does not blame the worker.
  #ask(message) {
    let ticks = 0;
    const watchdog = setInterval(() => ++ticks > SILENT_SECONDS && this.#abandon(new Failure("crashed")), 1000);
    const answer = this.#answer("crashed", () => clearInterval(watchdog));
    this.#worker.postMessage(message);
    return answer.finally(() => clearInterval(watchdog));
  }

  #answer(codeOnError, onHeard) {
    return new Promise((resolve, reject) => {
      this.#abandon = reject;
      this.#worker.onerror = () => reject(new Failure(codeOnError));
      this.#worker.onmessage = ({ data }) => {
        if (data.heard) onHeard();
        else if (data.early) this.#current.tell("early", data.early);
        else if (data.crashed) reject(new Failure("crashed"));
        else resolve(data.value);
      };
    });
  }

  #discard() {
    this.#worker?.terminate();
    this.#worker = null;
  }

  #set(state, error) {
    Object.assign(this, { state, error });
    this.onChange();
  }
}
