// Writes the words that frame.js has placed around a chart: into the figure for a picture, and over it on screen.
// Plotly measures each annotation twice in every drawing, which would take a third of a repaint.
(() => {
  const { carecast } = window.dash_clientside;
  const { make } = carecast;

  carecast.plain = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");

  carecast.withWords = ({ data, layout, words }) => {
    /** @param {Words["lines"][0][0]} part */
    const marked = (part) =>
      typeof part === "string"
        ? carecast.plain(part)
        : `<span style="color:${part.color};font-size:${part.size}px">${carecast.plain(part.glyph)}</span>`;
    const written = words.map(({ lines, font, y, xshift, yshift }) => ({
      text: lines.map((line) => line.map(marked).join("")).join("<br>"),
      font, y, xshift, yshift,
      x: 0, xref: "paper", yref: "paper", xanchor: "left", yanchor: "top", align: "left", showarrow: false, borderpad: 0,
    }));
    return { data, layout: { ...layout, annotations: [...(layout.annotations ?? []), ...written] } };
  };

  /** @param {Words["lines"][0][0]} part */
  function shown(part) {
    if (typeof part === "string") return part;
    const mark = make("span", {}, part.glyph);
    Object.assign(mark.style, { color: part.color, fontSize: `${part.size}px` });
    return mark;
  }

  carecast.showWords = (graph, { layout: { font: { family }, height, margin }, words }) => {
    // In a layer of their own: a new sibling would have the browser style the whole plot again.
    const layer = graph.querySelector(":scope > .wording") ?? graph.appendChild(make("div", { className: "wording" }));
    layer.replaceChildren();
    for (const { lines, font, y, xshift, yshift, inset, leading } of words) {
      const block = make("div", { className: "words" }, ...lines.map((line) => make("div", {}, ...line.map(shown))));
      Object.assign(block.style, {
        left: `${margin.l + xshift + 1}px`,
        top: `${(y ? margin.t : height - margin.b) - yshift + inset}px`,
        font: `${font.weight} ${font.size}px/${leading} ${family}`,
        color: font.color,
      });
      layer.append(block);
    }
  };
})();
