// Writes the words that frame.js has placed around a chart: into the figure for a picture, and over it on screen.
// On screen, the names of rows and lines are written here too. Plotly measures each annotation twice in every drawing,
// which would take a third of a repaint.
(() => {
  const { carecast } = window.dash_clientside;
  const { make } = carecast;
  const ANCHORS = { left: "0", center: "-50%", right: "-100%", top: "0", middle: "-50%", bottom: "-100%" };

  carecast.plain = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");

  carecast.withWords = ({ data, layout, words }) => {
    /** @param {Words["lines"][0][0]} part */
    const marked = (part) =>
      typeof part === "string"
        ? carecast.plain(part)
        : `<span style="color:${part.color};font-size:${part.size}px">${carecast.plain(part.glyph)}</span>`;
    /** @type {Annotation[]} */
    const written = words.map(({ lines, font, y, xshift, yshift }) => ({
      text: lines.map((line) => line.map(marked).join("")).join("<br>"),
      font, y, xshift, yshift,
      x: 0, xref: "paper", yref: "paper", xanchor: "left", yanchor: "top", align: "left", showarrow: false, borderpad: 0,
    }));
    return { data, layout: { ...layout, annotations: [...(layout.annotations ?? []), ...written] } };
  };

  // A row's name or a line's: it has no arrow, and stands at a value of a linear scale.
  /** @param {Annotation} annotation */
  const isName = ({ xref, yref, showarrow }) => xref === "paper" && !yref && showarrow === false;

  carecast.withoutWords = ({ data, layout }) => ({
    data,
    layout: { ...layout, annotations: layout.annotations?.filter((each) => !isName(each)) },
  });

  /**
   * Where Plotly would put it.
   * @param {Annotation} name
   * @param {Framed["layout"]} layout
   * @param {number[]} scale the values at the plot's bottom and top
   */
  function named({ text, x, y, xanchor, yanchor, xshift = 0, borderpad = 1, bgcolor, font }, layout, [low, high]) {
    const { width, height, margin } = layout;
    const lines = text.replace(/ ?<br>/g, " \n").replace(/&lt;/g, "<").replace(/&gt;/g, ">").replace(/&amp;/g, "&");
    const block = make("div", { className: "words name" }, lines);
    const { size, color, family } = { ...layout.font, ...font };
    Object.assign(block.style, {
      left: `${margin.l + x * (width - margin.l - margin.r) + xshift}px`,
      top: `${margin.t + ((high - y) / (high - low)) * (height - margin.t - margin.b)}px`,
      translate: `${ANCHORS[xanchor]} ${ANCHORS[yanchor]}`,
      padding: `${borderpad}px ${borderpad + 1}px`,
      font: `${size}px/1.3 ${family}`,
      color,
      backgroundColor: bgcolor,
    });
    return block;
  }

  /** @param {Words["lines"][0][0]} part */
  function shown(part) {
    if (typeof part === "string") return part;
    const mark = make("span", {}, part.glyph);
    Object.assign(mark.style, { color: part.color, fontSize: `${part.size}px` });
    return mark;
  }

  carecast.showWords = (graph, { layout, words }) => {
    const { font: { family }, height, margin, annotations = [] } = layout;
    // In a layer of their own: a new sibling would have the browser style the whole plot again.
    const layer = graph.querySelector(":scope > .wording") ?? graph.appendChild(make("div", { className: "wording" }));
    layer.replaceChildren(...annotations.filter(isName).map((name) => named(name, layout, graph.layout.yaxis.range)));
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
