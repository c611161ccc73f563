// Downloads the wasm and starts the page. Everything after that is Go.
"use strict";

(() => {
  const urls = /** @type {HTMLScriptElement} */ (document.currentScript).dataset;
  const box = /** @type {HTMLElement} */ (document.getElementById("loading"));
  const words = /** @type {HTMLElement} */ (document.getElementById("loading-words"));

  /** @param {string} message */
  function complain(message) {
    words.textContent = message;
    box.classList.add("failed");
    box.hidden = false;
  }

  /** @returns {Promise<unknown>} */
  function loadRuntime() {
    return new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.src = String(urls.runtime);
      script.onload = resolve;
      script.onerror = () => reject(new Error("its script did not arrive"));
      document.head.append(script);
    });
  }

  /**
   * @param {RequestCache} cache
   * @returns {Promise<WebAssembly.Module>}
   */
  async function compile(cache) {
    const response = await fetch(String(urls.wasm), { cache });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // A plain file server may not know the type, which streaming insists on.
    if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
    return WebAssembly.compile(await response.arrayBuffer());
  }

  /** @param {number} failures */
  async function start(failures) {
    let go, instance;
    try {
      const [module] = await Promise.all([compile(failures ? "reload" : "default"), loadRuntime()]);
      globalThis.nullstepBoot = { module, runtime: new URL(String(urls.runtime), location.href).href, worker: String(urls.worker) };
      go = new Go();
      go.env.GOGC = "400"; // a collection stops the frame that it falls in
      instance = await WebAssembly.instantiate(module, go.importObject);
    } catch (error) {
      const seconds = Math.min(2 ** failures, 30);
      complain(`The solver could not be loaded: ${error instanceof Error ? error.message : error}. Trying again in ${seconds} s.`);
      setTimeout(start, 1000 * seconds, failures + 1);
      return;
    }
    try {
      // Only now, so that its downloads come from the browser's cache.
      navigator.serviceWorker.register("offline.js").catch(() => {});
    } catch {
      // Over plain HTTP, or in a sandboxed frame, the page works all the same, but only online.
    }
    await go.run(instance);
    complain("The playground has stopped. Its state is kept in the address bar.");
  }

  document.getElementById("reload")?.addEventListener("click", (event) => {
    event.preventDefault();
    location.reload();
  });
  if (typeof WebAssembly === "undefined") complain("This browser has WebAssembly turned off, and the solver needs it.");
  else start(0);
})();
