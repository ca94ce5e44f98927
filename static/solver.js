// window.rcsolver: the page's way to the Python solver. A job is a function in rcsolver/page/.
import manifest from "../runtime/manifest.js";
import { download, onProgress, progress } from "./downloads.js";
import { CORE, Engine } from "./engine.js";
import { applyUpdate, keepOffline, state as offline } from "./offline.js";

const PROGRESS_MS = 100;
// How long a job that is no longer wanted may go on, before its worker is replaced.
const CANCELLED_MS = 3000;
const SUPERSEDED_MS = 15_000;
const QUIET_MS = 1000;
const PLOTTING = {
  bundles: ["library", "matplotlib"],
  imports: ["matplotlib.figure", "matplotlib.backends.backend_svg"],
};

const watchers = [];
const lanes = new Map();
let tickets = 0;
let announced;
let announcedAt = 0;

// Nothing that the first numbers can do without is fetched before they are shown: that is, until a job for the second
// worker is sent, or a moment after the first answer.
let release;
const firstAnswer = new Promise((resolve) => (release = resolve));
const quick = new Engine("numbers", announce);
const plotting = firstAnswer.then(() => {
  // A failure shows when the worker asks for the same files.
  for (const name of PLOTTING.bundles) download(name).catch(() => {});
  return PLOTTING;
});
const heavy = new Engine("plots", announce, plotting);

function status() {
  return { state: quick.state, ...progress(CORE), error: quick.error, plots: heavy.state, ...offline };
}

function announce() {
  const text = JSON.stringify(status());
  if (text === announced) return;
  [announced, announcedAt] = [text, performance.now()];
  if (quick.state === "ready" && heavy.state === "idle") heavy.start();
  if (quick.state === "ready" && !tickets) setTimeout(release, QUIET_MS);
  // An embedded page stays light: it keeps no copy of the site.
  if (window.top === window && heavy.state === "ready") keepOffline(announce);
  for (const watcher of watchers) guarded(watcher, text);
}

// A fault in a caller's callback must not stop the queue.
function guarded(callback, ...values) {
  try {
    callback(...values);
  } catch (error) {
    reportError(error);
  }
}

function start() {
  quick.start();
  // With few cores, the second worker would only slow the first one down.
  if (navigator.hardwareConcurrency >= 4 || heavy.state !== "idle") heavy.start();
}

// Calls back with ("progress" or "early", json) any number of times, and then once with "result", "error" or "dropped".
// The newest request in a lane wins. The lane "" drops nothing.
function send(lane, job, request, callback) {
  const engine = manifest.heavy.includes(job) ? heavy : quick;
  const rivals = lane ? (lanes.get(lane) ?? lanes.set(lane, new Set()).get(lane)) : new Set();
  const older = [...rivals];
  const task = { ticket: ++tickets, engine, job, request, done: false };
  task.tell = (kind, json) => {
    if (task.done) return;
    if (kind === "progress" && task.superseded) [kind, json] = ["dropped", "null"];
    task.done = kind !== "progress" && kind !== "early";
    if (task.done) rivals.delete(task);
    if (kind !== "dropped" && quick.state === "ready") setTimeout(release, QUIET_MS);
    guarded(callback, kind, json);
  };
  rivals.add(task);
  if (engine === heavy) setTimeout(release);
  if (quick.state === "idle") start();
  for (const other of older) {
    if (!other.superseded) other.engine.interrupt(other, SUPERSEDED_MS);
    other.superseded = true;
    // An answer that is nearly there is still given, so that a drag shows every step it can.
    if (other.engine !== engine || !engine.isFinishing(other)) other.tell("dropped", "null");
  }
  engine.add(task);
}

function cancel(lane) {
  for (const task of [...(lanes.get(lane) ?? [])]) {
    task.tell("dropped", "null");
    task.engine.interrupt(task, CANCELLED_MS);
  }
}

// A promise of the job's result. It is rejected with an Error that has the refusal's `code` and `field`.
function call(job, args = {}, { lane = "", onProgress = () => {} } = {}) {
  return new Promise((resolve, reject) => {
    send(lane, job, JSON.stringify(args), (kind, json) => {
      const value = JSON.parse(json);
      if (kind === "progress" || kind === "early") onProgress(value);
      else if (kind === "result") resolve(value);
      else reject(Object.assign(new Error(), value ?? { code: "dropped", message: "A newer request took its place." }));
    });
  });
}

function watch(callback) {
  watchers.push(callback);
  callback(JSON.stringify(status()));
}

function run(model, language = "en") {
  return call("library.run", { model, language });
}

onProgress(() => performance.now() - announcedAt > PROGRESS_MS && announce());
window.rcsolver = { start, send, cancel, call, run, watch, status, applyUpdate };
if (window.top === window) start();
