// Fetches the runtime once for all workers, and keeps it, so that a worker can be replaced without the network.
import manifest from "../runtime/manifest.js";
import { Failure } from "./failure.js";

const STALLED_MS = 60_000;

const started = new Map();
const received = new Map();
let listener = () => {};

export function onProgress(callback) {
  listener = callback;
}

// Bytes as the page reads them, whatever compression the host adds.
export function progress(wanted) {
  const sum = (size) => wanted.reduce((total, name) => total + size(name), 0);
  return { loaded: sum((name) => received.get(name) ?? 0), total: sum((name) => manifest.downloads[name].size) };
}

// A bundle as bytes, or the interpreter as a compiled module. What failed is fetched afresh when next asked for.
export function download(name) {
  if (!started.has(name)) {
    const promise = load(name);
    started.set(name, promise);
    promise.catch(() => started.delete(name));
  }
  return started.get(name);
}

async function load(name) {
  const fail = (code) => () => Promise.reject(new Failure(code));
  if (name !== "interpreter") return read(name).catch(fail("download"));
  // A browser keeps for the next visit only what it compiled from a response. That needs the right Content-Type.
  let streamed;
  const compile = (response) => (streamed = WebAssembly.compileStreaming?.(response.clone()).catch(() => null));
  const bytes = await read(name, compile).catch(fail("download"));
  return (await streamed) ?? WebAssembly.compile(bytes).catch(fail("unsupported"));
}

async function read(name, onResponse) {
  const { path, size } = manifest.downloads[name];
  const abort = new AbortController();
  const bytes = new Uint8Array(size);
  let timer;
  let count = 0;
  const note = () => {
    clearTimeout(timer);
    timer = setTimeout(() => abort.abort(), STALLED_MS);
    received.set(name, count);
    listener();
  };
  try {
    note();
    const response = await fetch(new URL(`../${path}`, import.meta.url), { signal: abort.signal, priority: "low" });
    if (!response.ok) throw new Error(response.statusText);
    onResponse?.(response);
    const reader = response.body.getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      bytes.set(part.value, count);
      count += part.value.length;
      note();
    }
    if (count !== size) throw new Error("cut short");
    return bytes;
  } finally {
    clearTimeout(timer);
  }
}
