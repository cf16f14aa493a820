// Reports and slides: the server writes them, from what is on screen or from the page's settings.
(() => {
  const { carecast } = window.dash_clientside;
  /** @type {Set<string>} */
  const underWay = new Set();

  /**
   * Downloads a file. A second click while it is being made does nothing.
   * @param {string} name
   * @param {string} ending
   * @param {() => Promise<Response>} ask
   */
  async function fetchFile(name, ending, ask) {
    carecast.requireValid();
    const key = `${name}.${ending}`;
    if (underWay.has(key)) return;
    underWay.add(key);
    carecast.say(carecast.word("preparing"), { lasting: true });
    try {
      const reply = await ask();
      carecast.download(await reply.blob(), name, ending);
      const remark = decodeURIComponent(reply.headers.get("Carecast-Remark") ?? "");
      carecast.say(`${carecast.word("prepared")} ${remark}`.trim(), { lasting: Boolean(remark) });
    } finally {
      underWay.delete(key);
    }
  }

  // Releases up to 0.2.0 stored no description of the plot, so the server needs their drawing.
  carecast.chartOf = ({ data, layout: { meta, ...layout } }) => ({ chart: meta, drawing: meta.plot ? {} : { data, layout } });

  /**
   * The server draws a chart itself if it can, and otherwise takes the picture.
   * @param {ReportItem} item
   */
  async function forServer({ figure, ...item }) {
    if (!figure) return item;
    return { ...item, ...carecast.chartOf(figure), png: await carecast.picture(figure, "png", { bare: true }) };
  }

  carecast.handOut = ({ title = "", notes = "", items }, ending, name) =>
    fetchFile(name, ending, async () => {
      const sent = [];
      for (const item of items) sent.push(await forServer(item));
      return carecast.post(`/export/${ending}`, JSON.stringify({ title, notes, items: sent }));
    });

  carecast.onClick("#slides-page", () => {
    carecast.requireValid();
    // A further section of the page gets a slide only if it has results to show.
    const items = carecast
      .itemsOfPage()
      .filter(({ figure, summary }, at, all) => figure || (summary?.answer.some(Boolean) && (!at || all[at + 1]?.figure)));
    if (!items.length) throw new carecast.Refusal(carecast.word("nothingToExport"));
    const title = document.querySelector("h1")?.textContent ?? "";
    return carecast.handOut({ title, items }, "pptx", title);
  });

  carecast.onClick("#planning-report button", (tool) => {
    const ending = /** @type {HTMLButtonElement} */ (tool).value;
    const store = tool.parentElement?.dataset.census;
    const census = store ? window.dash_component_api.getLayout(store)?.props.data : null;
    const query = carecast.query();
    const settings = new URLSearchParams(query);
    const local = settings.get("place")?.includes("-") && document.getElementById("place-search-place")?.dataset.name;
    const place = local || (["name", "area", "canton", "place"].map((key) => settings.get(key)).find(Boolean) ?? "");
    const page = carecast.pathOf();
    return fetchFile(`${carecast.word("planningReport")} ${document.title.split(" – ")[0]} ${place}`, ending, () =>
      carecast.post(`/export/plan/${ending}`, JSON.stringify({ page, query, census })),
    );
  });
})();
