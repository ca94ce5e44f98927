// window.rcsolver: the page's way to the Python solver. A job is a function in rcsolver/page/.
import manifest from "../runtime/manifest.js";
import { download, onProgress, progress } from "./downloads.js";
import { CORE, Engine } from "./engine.js";
import { applyUpdate, keepOffline, state as offline } from "./offline.js";

const PROGRESS_MS = 100;
// How long a job that is no longer wanted may go on, before its worker is replaced.
const CANCELLED_MS = 3000;
const SUPERSEDED_MS = 15_000;
// With few cores, the second worker starts this long after the first answer, so as not to slow the first plot down.
const FIRST_PLOT_MS = 1500;
// What the view that the page opens on needs, so that the first edit is as quick as the next.
const FIRST_VIEW = ["page.states", "page.section", "materials.nonlinear", "present.sheets.moment_curvature"].map(
  (name) => `rcsolver.${name}`,
);

const watchers = [];
const lanes = new Map();
let tickets = 0;
let answered;
let announced;
let announcedAt = 0;

// The first worker gives the first numbers, and then goes on to load matplotlib, being the further along. The second
// takes the numbers off it as soon as it is up, so that a plot never stalls a drag.
const heavy = new Engine("plots", announce, ["rcsolver.page.sheets"]);
const second = new Engine("numbers", announce, FIRST_VIEW);
let quick = heavy;
let plotting = "idle";

// What the first numbers can do without waits until they are shown.
function loadTheRest() {
  setTimeout(() => second.start(), FIRST_PLOT_MS);
  // A failure shows when the worker asks for the same files.
  for (const name of ["library", "matplotlib"]) download(name).catch(() => {});
}

// This holds the first worker up for a second, so it waits until a heavy job needs it or the second worker is there.
async function preparePlots() {
  plotting = "loading";
  if (!answered) second.start();
  plotting = await call("warm_up.plots").then(
    () => "ready",
    () => "failed",
  );
  announce();
}

function status() {
  const underWay = plotting === "idle" || (plotting === "ready" && quick === heavy && second.state !== "failed");
  const plots = heavy.state !== "ready" ? heavy.state : underWay ? "loading" : plotting;
  return { state: quick.state, ...progress(CORE), error: quick.error, plots, ...offline };
}

function announce() {
  if (quick === heavy && second.state === "ready") {
    quick = second;
    heavy.handOver((task) => !task.heavy, second);
  }
  if (plotting === "idle" && ["ready", "failed"].includes(second.state)) preparePlots();
  const text = JSON.stringify(status());
  if (text === announced) return;
  [announced, announcedAt] = [text, performance.now()];
  if (quick.state === "ready" && !tickets) setTimeout(loadTheRest);
  // An embedded page stays light: it keeps no copy of the site.
  if (window.top === window && status().plots === "ready") keepOffline(announce);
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
  heavy.start();
  // With few cores, the second worker would only slow the first one down.
  if (navigator.hardwareConcurrency >= 4 || second.state !== "idle") second.start();
  if (plotting === "failed") preparePlots();
}

// Calls back with ("progress" or "early", json) any number of times, and then once with "result", "error" or "dropped".
// The newest request in a lane wins. The lane "" drops nothing.
function send(lane, job, request, callback) {
  const isHeavy = manifest.heavy.includes(job);
  const engine = isHeavy ? heavy : quick;
  const rivals = lane ? (lanes.get(lane) ?? lanes.set(lane, new Set()).get(lane)) : new Set();
  const older = [...rivals];
  const task = { ticket: ++tickets, engine, job, request, heavy: isHeavy, done: false };
  task.tell = (kind, json) => {
    if (task.done) return;
    if (kind === "progress" && task.superseded) [kind, json] = ["dropped", "null"];
    task.done = kind !== "progress" && kind !== "early";
    if (task.done) rivals.delete(task);
    if (!answered && kind !== "dropped" && quick.state === "ready") answered = setTimeout(loadTheRest);
    guarded(callback, kind, json);
  };
  rivals.add(task);
  if (heavy.state === "idle") start();
  if (isHeavy && ["idle", "failed"].includes(plotting)) preparePlots();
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
// Nothing loads before the first request, or `start`. Any sooner, Pyodide would hold up the form, and gain little.
window.rcsolver = { start, send, cancel, call, run, watch, status, applyUpdate };
