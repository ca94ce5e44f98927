// One Python interpreter. It fetches no data and schedules nothing: static/engine.js hands it one message at a time.
import lockFileContents from "../vendor/pyodide/lock.js";
import { loadPyodide } from "../vendor/pyodide/pyodide.js";
import createPyodideModule from "../vendor/pyodide/pyodide.asm.js";

const EMPTY_ZIP = Uint8Array.of(0x50, 0x4b, 5, 6, ...new Uint8Array(18));

let pyodide, step, cancel;

// Reads the format that rcsolver/site/bundles.py writes, as a list of [path, bytes].
async function unpack(bundle) {
  const stream = new Blob([bundle]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let end = bytes.indexOf(10) + 1;
  const index = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
  return index.map(([path, size]) => [path, bytes.subarray(end, (end += size))]);
}

function write(fs, library, files) {
  const made = new Set();
  for (const [name, bytes] of files) {
    const path = `${library}/${name}`;
    const folder = path.slice(0, path.lastIndexOf("/"));
    if (!made.has(folder)) fs.mkdirTree(folder);
    made.add(folder);
    fs.writeFile(path, bytes, { canOwn: true });
  }
}

// Pyodide's loader fetches its WebAssembly and its standard library itself, and waits for ever if either fails. The page
// has both already, compiled once for all workers, so the loader's two requests are answered here.
function startPyodide(interpreter, files) {
  return new Promise((resolve, reject) => {
    self.fetch = async () => new Response(EMPTY_ZIP);
    WebAssembly.instantiateStreaming = (_, imports) =>
      WebAssembly.instantiate(interpreter, imports).then((instance) => ({ instance, module: interpreter }), reject);
    loadPyodide({
      createPyodideModule,
      indexURL: new URL("../vendor/pyodide/", import.meta.url).href,
      lockFileContents,
      env: { MPLBACKEND: "svg", PYTHONWARNINGS: "ignore:Unable to import Axes3D" },
      fsInit: async (fs, { sitePackages }) => write(fs, sitePackages.replace("/site-packages", ""), await files),
    }).then(resolve, reject);
  });
}

const sendEarly = (early) => self.postMessage({ early });

const actions = {
  async boot({ interpreter, stdlib }) {
    pyodide = await startPyodide(interpreter, unpack(stdlib));
  },

  async install({ bundles, imports }) {
    const library = pyodide.runPython("import site, sys; sys.path_importer_cache.clear(); site.getsitepackages()[0]");
    for (const files of await Promise.all(bundles.map(unpack))) write(pyodide.FS, library, files);
    if (imports.length) pyodide.pyimport("rcsolver.page.warm_up").load(...imports);
  },

  step({ ticket, job, request, absent }) {
    step ??= pyodide.pyimport("rcsolver.page").step;
    return step(ticket, job, request, absent, sendEarly);
  },

  cancel({ ticket }) {
    cancel ??= pyodide.pyimport("rcsolver.page").cancel;
    cancel(ticket);
  },
};

self.onmessage = async ({ data }) => {
  self.postMessage({ heard: true });
  try {
    self.postMessage({ value: await actions[data.action](data) });
  } catch (error) {
    console.error(error);
    self.postMessage({ crashed: true });
  }
};
self.onmessageerror = () => self.postMessage({ crashed: true });
self.postMessage({ value: "loaded" });
