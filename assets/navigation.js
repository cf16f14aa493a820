// Goes from page to page without loading the window again, since uploaded files live only in its memory.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { guarded, onClick, until } = carecast;
  const content = () => document.getElementById("_pages_content");
  let journeys = 0;

  carecast.navigationLinks = () => [...document.querySelectorAll(".top nav a, .top a.brand")].filter((link) => link instanceof HTMLAnchorElement);

  carecast.openAddress = async (how) => {
    const mine = ++journeys;
    document.dispatchEvent(new CustomEvent("page-leaving", { detail: how }));
    dash.set_props("_pages_content", { children: [] }); // or React would reuse what the scripts have drawn
    await until(() => !content()?.childElementCount);
    if (mine !== journeys) return;
    scrollTo(0, 0);
    const { href, pathname, search, hash } = location;
    dash.set_props("_pages_location", { href, pathname, search, hash });
    document.getElementById("content")?.focus({ preventScroll: true });
  };

  carecast.go = async (link, how = "link") => {
    const mine = ++journeys;
    await carecast.settled();
    const [route, view] = (typeof link === "string" ? link : link()).split("#");
    // The page stays if the server is away. A link of an earlier release may also lead elsewhere now.
    const { url } = await carecast.request(route, { method: "HEAD" });
    if (mine !== journeys) return;
    document.dispatchEvent(new Event("page-ending"));
    history.pushState(null, "", view ? `${url}#${view}` : url);
    await carecast.openAddress(how);
  };

  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a[href]") : null;
    if (!(link instanceof HTMLAnchorElement) || event.defaultPrevented || link.target || link.origin !== location.origin) return;
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    if (!carecast.navigationLinks().some(({ pathname }) => pathname === link.pathname)) return;
    event.preventDefault();
    showMenu(false);
    const route = carecast.pathOf(link) + link.search;
    const address = (link.matches(".with-model") ? carecast.withModel(route) : route) + link.hash;
    guarded(() => (link.matches(".top a, .onward, .resumes") ? carecast.resume(link) : carecast.go(address)))();
  });

  /** @param {boolean} open on a phone, where the navigation is folded away */
  function showMenu(open) {
    document.getElementById("menu-toggle")?.setAttribute("aria-expanded", `${open}`);
  }
  onClick("#menu-toggle", ({ ariaExpanded }) => showMenu(ariaExpanded !== "true"));
  document.addEventListener("click", ({ target }) => {
    if (target instanceof Element && !target.closest("#menu-toggle, #menu summary")) showMenu(false);
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && showMenu(false));
  document.addEventListener("page-leaving", () => document.getElementById("messages")?.replaceChildren());
})();
