// Runs before the page's own scripts, and times how long the figures of the answer take to follow the user.
(() => {
  const PATIENCE_MS = 150_000;
  const answer = () => document.querySelector(".answer")?.textContent;
  const table = () => document.querySelector(".rc-table")?.textContent;
  const drawing = () => document.querySelector("[data-figure=section] .rc-zone")?.getAttribute("d");
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  // A page that never gets there must end the benchmark, not hang it.
  async function until(what, condition) {
    for (const start = performance.now(); !condition(); await pause(30)) {
      if (performance.now() - start > PATIENCE_MS) throw new Error(`${what} did not come`);
    }
  }

  // Resolves to the milliseconds from `start` until the page is as `wanted`, and laid out.
  function timeUntil(start, what, wanted) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`${what} did not come`)), PATIENCE_MS);
      const observer = new MutationObserver(() => {
        if (!wanted()) return;
        observer.disconnect();
        clearTimeout(timer);
        document.body.getBoundingClientRect();
        resolve(performance.now() - start);
      });
      const all = { childList: true, subtree: true, characterData: true, attributes: true };
      observer.observe(document.getElementById("output"), all);
    });
  }

  // The times until each of `parts` reads differently, and until the rest of the view, its plots aside, is fresh too.
  function follow(start, ...parts) {
    const [before, firstTable] = [parts.map((part) => part()), table()];
    const changed = () => parts.every((part, index) => part() !== before[index]);
    const fresh = () => table() !== firstTable && document.querySelector(".view[data-state=fresh]");
    return [timeUntil(start, "the numbers", changed), timeUntil(start, "the whole answer", fresh)];
  }

  async function settled() {
    await pause(30);
    await until("a fresh page", () => !document.querySelector("#output :is(.stale, .pending, [data-state=busy])"));
  }

  window.probe = {
    settled,

    show(view) {
      const picker = document.querySelector("select[name=view]");
      picker.value = view;
      picker.dispatchEvent(new Event("change", { bubbles: true }));
    },

    async mark(name) {
      await until(name, () => performance.getEntriesByName(name).length);
      return performance.timeOrigin + performance.getEntriesByName(name)[0].startTime;
    },

    // With `rest`, each edit waits for the plot of the one before, as a user who looks at it would.
    async edit(name, values, rest) {
      const times = [];
      for (const value of values) {
        if (rest) await settled();
        const input = document.querySelector(`#inputs [name="${name}"]`);
        const [numbers, whole] = follow(performance.now(), answer);
        input.value = value;
        input.dispatchEvent(new Event("input", { bubbles: true }));
        times.push([await numbers, await whole]);
      }
      return times;
    },

    // The times of the next real movement of the pointer are then in `probe.step`.
    arm() {
      const once = { once: true, capture: true };
      probe.step = new Promise((resolve) => {
        addEventListener("pointermove", () => resolve(Promise.all(follow(performance.now(), answer, drawing))), once);
      });
    },

    // The least time of rcsolver.run in as many runs as fit in `budget` seconds, and in two at least.
    async leastSeconds(model, budget) {
      const times = [];
      for (const first = performance.now(); times.length < 2 || performance.now() - first < 1000 * budget; ) {
        const start = performance.now();
        const { results } = await rcsolver.run(model);
        times.push((performance.now() - start) / 1000);
        if (results[0].error) throw new Error(results[0].error.message);
      }
      return Math.min(...times);
    },

    // Keeps the second worker drawing the M-φ plot of `model`, and counts the plots in `probe.plots`.
    async keepPlotting(model) {
      const { result } = await rcsolver.call("states.curve", { model });
      const plot = () => rcsolver.call("sheets.plots", { model, result, width: 560 }, { lane: "probe" });
      probe.plots = 0;
      (async () => {
        while (await plot().catch(() => false)) probe.plots += 1;
      })();
    },
  };
})();
