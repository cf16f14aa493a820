// What the other scripts share: elements, messages, downloads, the server and the browser's storage.
(() => {
  const carecast = ((window.dash_clientside ??= {}).carecast ??= {});
  const MESSAGE_SECONDS = 7;
  const PATIENCE_MS = 900;
  let settings, timer;

  // A problem that is already worded for the user.
  class Refusal extends Error {}

  const make = (tag, properties = {}, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const button = (textContent, onclick, className = "tool") =>
    make("button", { type: "button", textContent, className, onclick: guarded(onclick) });

  // Limits and translated words, from components/kit/page_tools.py.
  const given = () => (settings ??= JSON.parse(document.getElementById("messages").dataset.carecast));
  const word = (key) => given().words[key];
  document.addEventListener("page-leaving", () => (settings = null));

  function say(text, { extra = [], lasting = false, bad = false, seconds = MESSAGE_SECONDS } = {}) {
    const place = document.getElementById("messages");
    const clear = () => place.replaceChildren();
    const close = Object.assign(button("×", clear), { ariaLabel: word("close") });
    place.replaceChildren(make("div", { className: bad ? "bad" : "" }, make("span", {}, text), ...extra, close));
    clearTimeout(timer);
    if (!lasting && !bad) timer = setTimeout(clear, 1000 * seconds);
  }

  const guarded = (action) => async (...values) => {
    try {
      await action(...values);
    } catch (error) {
      if (await error.settles) return guarded(action)(...values);
      say(error.message, { bad: true });
      if (!(error instanceof Refusal)) throw error;
    }
  };

  // Runs `action(element)` on a click in anything that matches `selector`, now or later.
  function onClick(selector, action) {
    document.addEventListener("click", ({ target }) => {
      const element = target.closest(selector);
      if (element) guarded(action)(element);
    });
  }

  async function post(route, body) {
    return carecast.request(route, { method: "POST", body });
  }

  // Whatever the words hold, the name has only letters, digits and hyphens.
  function download(blob, words, extension) {
    const letters = `carecast ${words}`.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
    const name = letters.match(/[a-z0-9]+/g).join("-").slice(0, 120).replace(/-$/, "");
    const href = URL.createObjectURL(blob);
    make("a", { href, download: `${name}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  // A versioned value in this browser. One that cannot be read is never written over unasked.
  const stored = (name, version, empty, isSound) => ({
    key: `carecast.${name}`,
    read() {
      try {
        const text = localStorage.getItem(this.key);
        const value = text === null ? { version, ...structuredClone(empty) } : JSON.parse(text);
        if (value.version === version && isSound(value)) return value;
      } catch (error) {
        if (error instanceof DOMException) throw new Refusal(word("noStorage"));
      }
      throw new Refusal(word("unreadable"));
    },
    write(value) {
      try {
        localStorage.setItem(this.key, JSON.stringify({ ...empty, ...value, version }));
      } catch {
        throw new Refusal(word("noStorage"));
      }
    },
  });

  // Dash would take a change of the # for a new page, and build this one again.
  document.addEventListener("click", (event) => {
    const target = event.target.closest("a[href^='#']")?.hash.slice(1);
    if (!target) return;
    event.preventDefault();
    document.getElementById(target).closest(".page, main").scrollIntoView();
    document.getElementById(target).focus({ preventScroll: true });
  });

  Object.assign(carecast, {
    Refusal, make, button, given, word, say, guarded, onClick, post, download, stored,
  });
})();
