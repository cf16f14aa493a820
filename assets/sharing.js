// The tools at the top of a page: links and scenario files.
(() => {
  const { carecast } = window.dash_clientside;
  const { Refusal, make, onClick, guarded, post, download, say, word, requireValid } = carecast;
  const all = (selector) => [...document.querySelectorAll(selector)];
  const isPresenting = () => document.body.classList.contains("presenting");

  // The query holds the settings. What is merely opened or sorted follows the #, where it differs
  // from how the page opens.
  const switches = () => [
    ...all("main details[id]").map((fold) => [fold.id, fold.open, (on) => (fold.open = on)]),
    ...all(".chart[id]").map(({ id, classList }) => [
      id,
      classList.contains("with-table"),
      (on) => classList.toggle("with-table", on),
    ]),
  ];
  let arrived, atFirst;
  const arrive = () => ([arrived, atFirst] = [new URLSearchParams(location.hash.slice(1)), null]);
  arrive();
  document.addEventListener("page-leaving", arrive);

  carecast.restoreView = () => {
    if (atFirst) return;
    atFirst = new Map(switches().map(([id, on]) => [id, on]));
    for (const [id, , turn] of switches()) {
      if (arrived.getAll("open").includes(id)) turn(true);
      if (arrived.getAll("shut").includes(id)) turn(false);
      if (arrived.has(`sort.${id}`)) document.getElementById(id).dataset.sort = arrived.get(`sort.${id}`);
    }
    if (arrived.has("present")) carecast.present(true);
    const part = document.getElementById(arrived.get("at"));
    if (part) setTimeout(() => carecast.settled().then(() => part.scrollIntoView()));
  };

  carecast.viewHash = ({ presenting = isPresenting() } = {}) => {
    if (!atFirst) return "";
    const view = new URLSearchParams();
    for (const [id, on] of switches()) {
      // A fold of assumptions opens by itself if a link changes one, so it is always stated.
      if (on !== atFirst.get(id) || /-(assumptions|basis|changes)$/.test(id)) view.append(on ? "open" : "shut", id);
    }
    for (const card of all(".chart[data-sort]")) view.set(`sort.${card.id}`, card.dataset.sort);
    if (presenting) view.set("present", "");
    return view.size ? `#${view}` : "";
  };

  onClick("#copy-link", async () => {
    requireValid();
    const value = location.href.split("#")[0] + carecast.viewHash();
    try {
      await navigator.clipboard.writeText(value);
      say(word("linkCopied"));
    } catch {
      const box = make("input", { value, readOnly: true, ariaLabel: word("copyByHand") });
      say(word("copyByHand"), { extra: [box], lasting: true });
      box.select();
    }
  });

  onClick("#save-file", async () => {
    requireValid();
    const file = await post("/scenario/save", carecast.pathOf() + location.search);
    const page = document.querySelector("nav [aria-current]").textContent;
    download(await file.blob(), `${page} ${new Date().toLocaleDateString("sv")}`, "json");
  });

  onClick("#open-file", () => {
    const chooser = make("input", { type: "file", accept: ".json,application/json" });
    chooser.onchange = guarded(async () => {
      // Whatever is longer than this is refused by the server, so the rest need not travel.
      const start = chooser.files[0].slice(0, 2 ** 20);
      const { link, error } = await (await post("/scenario/open", start)).json();
      if (error) throw new Refusal(error);
      await carecast.go(link);
    });
    chooser.click();
  });
})();
