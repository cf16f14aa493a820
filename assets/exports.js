// The Export menu under every chart. Pictures are made here, spreadsheets by the server.
(() => {
  const { carecast } = window.dash_clientside;
  const { Refusal, onClick, post, download, say, word } = carecast;
  const WIDTH = 760; // whatever the window
  const SCALE = 3; // 2280 pixels: 300 dpi across an A4 page and more

  // A data URL. A `bare` one has only the plot and its legend, for a report or a slide to word.
  carecast.picture = async (figure, format, { bare = false } = {}) => {
    await carecast.readyFor(figure);
    const framed = carecast.withWords(carecast.frame(carecast.cartesian(figure), WIDTH, { forExport: true, bare }));
    const { width, height } = framed.layout;
    const scale = format === "png" ? SCALE : 1;
    return window.Plotly.toImage({ ...framed, config: carecast.CONFIG }, { format, width, height, scale });
  };

  // What stands behind an element: the settings of its section of the page, and the link.
  carecast.originOf = (element) => {
    const section = [...document.querySelectorAll(".page")].indexOf(element.closest(".page"));
    return element.origin ?? { assumptions: carecast.assumptions?.[section] ?? [], link: location.href.split("#")[0] };
  };

  const pictureOf = async (figure, format) => (await fetch(await carecast.picture(figure, format))).blob();

  async function exportChart(card, format) {
    carecast.requireValid();
    const figure = carecast.figureOf(card);
    const chart = figure.layout.meta;
    const name = `${card.dataset.name ?? card.id} ${chart.subtitle.at(-1)}`;
    if (format === "pptx") return carecast.handOut({ items: [{ figure, ...carecast.originOf(card) }] }, format, name);
    if (format === "copy") {
      try {
        await navigator.clipboard.write([new ClipboardItem({ "image/png": pictureOf(figure, "png") })]);
      } catch {
        throw new Refusal(word("noClipboard"));
      }
      return say(word("pictureCopied"));
    }
    const blob = ["png", "svg"].includes(format)
      ? await pictureOf(figure, format)
      : await (await post(`/export/${format}`, JSON.stringify({ ...carecast.chartOf(figure), ...carecast.originOf(card) }))).blob();
    download(blob, name, format);
  }

  const closeMenus = (but) => document.querySelectorAll(".menu[open]").forEach((menu) => (menu.open = menu === but));
  document.addEventListener("click", ({ target }) => closeMenus(target.closest(".menu > summary")?.parentNode));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus());
  onClick(".chart .menu button", (tool) => exportChart(tool.closest(".chart"), tool.value));
})();
