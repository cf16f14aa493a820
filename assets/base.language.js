// The browser's half of components/language.py.
(() => {
  const { carecast } = window.dash_clientside;
  const { lang, dataset } = document.documentElement;

  const plainFetch = window.fetch.bind(window);
  window.fetch = (url, options = {}) => {
    if (new URL(url, location.href).origin !== location.origin || /^(data|blob):/.test(url)) return plainFetch(url, options);
    const headers = new Headers(options.headers);
    headers.set("X-Carecast-Language", lang);
    const reply = plainFetch(url, { ...options, headers });
    if (`${url}`.includes("_dash-update-component")) carecast.whileBusy(reply);
    return reply;
  };

  // The next page opens in this language too.
  const remember = () => (document.cookie = `carecast-language=${lang}; path=/; samesite=lax; max-age=31536000`);
  if (new URLSearchParams(location.search).has("lang")) remember();
  document.addEventListener("click", () => document.cookie.includes("carecast-language") && remember(), true);

  // The page's settings, without the language.
  carecast.query = () => location.search.slice(1).split("&").filter((pair) => !pair.startsWith("lang=")).join("&");
  // Only English in an English browser goes without saying.
  carecast.address = (query, language = lang, stated = language !== "en" || dataset.browser !== "en") =>
    `${location.pathname}?${[query, stated && `lang=${language}`].filter(Boolean).join("&")}`.replace(/\?$/, "");

  document.addEventListener("change", carecast.guarded(({ target }) => {
    if (target.id !== "language") return;
    const chosen = target.value;
    target.value = lang;
    carecast.requireValid();
    // An uploaded file lives in this window only, and a new page cannot take it along.
    if (carecast.holdsFile && !confirm(carecast.word("fileIsLost"))) return;
    location.assign(carecast.address(carecast.query(), chosen, true) + carecast.viewHash());
  }));
})();
