// The frame that shows while Carecast loads, and the large files that are fetched apart. See server/index.py.
(() => {
  const { carecast } = window.dash_clientside;
  const { prefix = "", later = "{}" } = document.documentElement.dataset;
  /** @type {Record<string, string>} */
  const addresses = JSON.parse(later);
  /** @type {Map<string, Promise<unknown>>} */
  const asked = new Map();
  const splash = document.getElementById("splash");
  const MOST_PAUSE_MS = 5000;

  carecast.url = (path) => prefix + path;
  carecast.pathOf = ({ pathname } = location) => pathname.slice(prefix.length).replace(/(.)\/$/, "$1");

  /**
   * Tries until it works, since nothing shows without it. `onFailure` hears of each failure.
   * @template Result
   * @param {() => Promise<Result>} attempt
   * @param {() => void} onFailure
   */
  async function insist(attempt, onFailure) {
    for (let pause = 300; ; pause = Math.min(2 * pause, MOST_PAUSE_MS)) {
      try {
        return await attempt();
      } catch {
        onFailure();
        await new Promise((resolve) => setTimeout(resolve, pause));
      }
    }
  }

  function sayFailed() {
    const text = splash?.dataset.failed ?? "";
    if (splash?.isConnected) splash.querySelector("p")?.replaceChildren(text);
    else carecast.say(text, { bad: true });
  }

  /** @param {string} src */
  const script = (src) =>
    new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror })));

  carecast.load = (name) => {
    const address = addresses[name];
    const attempt = address.endsWith(".json") ? async () => (await fetch(address)).json() : () => script(address);
    const loading = asked.get(name) ?? insist(attempt, sayFailed);
    asked.set(name, loading);
    return loading;
  };

  carecast.sendForStart = (send) =>
    insist(async () => {
      const reply = await send();
      await reply.clone().json();
      if (!reply.ok) throw new Error(reply.statusText);
      return reply;
    }, sayFailed);

  window.addEventListener("error", ({ target }) => target instanceof HTMLScriptElement && splash?.isConnected && sayFailed(), true);
  new MutationObserver((_, observer) => {
    if (!document.getElementById("shell")) return;
    splash?.remove();
    observer.disconnect();
  }).observe(document.body, { childList: true, subtree: true });
  // After Dash's own scripts, so that the answer can show while this is on its way.
  document.addEventListener("DOMContentLoaded", () => carecast.load("plotly"));
})();
