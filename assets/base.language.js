// The browser's half of server/language.py.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  let { lang, dataset } = document.documentElement;

  // The next page opens in this language too.
  const remember = () => (document.cookie = `carecast-language=${lang}; path=/; samesite=lax; max-age=31536000`);
  if (new URLSearchParams(location.search).has("lang")) remember();
  document.addEventListener("click", () => document.cookie.includes("carecast-language") && remember(), true);

  // The page's settings, without the language.
  carecast.query = () => location.search.slice(1).split("&").filter((pair) => !pair.startsWith("lang=")).join("&");
  // Only English in an English browser goes without saying.
  carecast.address = (query, language = lang, stated = language !== "en" || dataset.browser !== "en") =>
    `${location.pathname}?${[query, stated && `lang=${language}`].filter(Boolean).join("&")}`.replace(/\?$/, "");

  // A file lives in this window's memory only, which a new page would lose. So the page is built
  // again where it stands. Scripts forget the old one on "page-leaving".
  async function rebuild(chosen, address) {
    const reply = await carecast.request("/_dash-layout", { language: chosen });
    const [shell] = (await reply.json()).props.children;
    document.documentElement.lang = lang = chosen;
    remember();
    history.replaceState(history.state, "", address);
    document.dispatchEvent(new Event("page-leaving"));
    dash.set_props("shell-next", { data: [] }); // or React would reuse what the scripts have drawn
    await until(() => !document.getElementById("language"));
    dash.set_props("shell-next", { data: shell.props.children });
    await until(() => document.getElementById("_pages_content")?.childElementCount);
    document.getElementById("language").focus();
  }
  carecast.shell = (children) => children;

  async function until(found) {
    while (!found()) await new Promise((resolve) => setTimeout(resolve, 10));
  }
  carecast.until = until;

  const choose = carecast.guarded((chosen) => {
    carecast.requireValid();
    return rebuild(chosen, carecast.address(carecast.query(), chosen, true) + carecast.viewHash());
  });
  document.addEventListener("change", ({ target }) => {
    if (target.id !== "language") return;
    const chosen = target.value;
    target.value = lang;
    choose(chosen);
  });
})();
